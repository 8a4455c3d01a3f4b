/**
 * The signaling backend {@code mqtt}. It uses only the features that Ably's MQTT adapter supports.
 */
@NullMarked
package org.casement.signaling.mqtt;

import org.jspecify.annotations.NullMarked;
