/** The messages that a relay's client and server share. */
@NullMarked
package org.casement.signaling.relay.protocol;

import org.jspecify.annotations.NullMarked;
