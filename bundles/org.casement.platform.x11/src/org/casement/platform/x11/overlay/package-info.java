/** Draws on the desktop with shaped windows, which need no compositor. */
@NullMarked
package org.casement.platform.x11.overlay;

import org.jspecify.annotations.NullMarked;
