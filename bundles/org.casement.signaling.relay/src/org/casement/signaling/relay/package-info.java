/** The backend {@code relay}: the host dials out to a server that its guests can reach. */
@NullMarked
package org.casement.signaling.relay;

import org.jspecify.annotations.NullMarked;
