/** The backend {@code mqtt}, which keeps to what Ably's MQTT adapter offers. */
@NullMarked
package org.casement.signaling.mqtt;

import org.jspecify.annotations.NullMarked;
