/** Forwards tracks through a Janus VideoRoom, to whose API the host alone speaks. */
@NullMarked
package org.casement.transport.janus;

import org.jspecify.annotations.NullMarked;
