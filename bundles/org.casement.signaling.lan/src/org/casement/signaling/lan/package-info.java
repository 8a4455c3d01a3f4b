/** Serves the viewer and carries signaling from a web server inside the host. */
@NullMarked
package org.casement.signaling.lan;

import org.jspecify.annotations.NullMarked;
