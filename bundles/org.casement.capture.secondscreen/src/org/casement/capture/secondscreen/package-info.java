/** Shares a virtual monitor, which the platform's {@code VirtualMonitors} service makes. */
@NullMarked
package org.casement.capture.secondscreen;

import org.jspecify.annotations.NullMarked;
