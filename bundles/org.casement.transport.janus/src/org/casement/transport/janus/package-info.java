/** Forwards tracks through a Janus VideoRoom. Only the host uses Janus's API. */
@NullMarked
package org.casement.transport.janus;

import org.jspecify.annotations.NullMarked;
