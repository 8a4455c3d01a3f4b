/** The signaling backend {@code mqtt}. */
@NullMarked
package org.casement.signaling.mqtt;

import org.jspecify.annotations.NullMarked;
