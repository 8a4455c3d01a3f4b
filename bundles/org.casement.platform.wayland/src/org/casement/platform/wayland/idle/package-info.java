/** Keeps the screen saver of a Linux desktop from starting, under X11 too. */
@NullMarked
package org.casement.platform.wayland.idle;

import org.jspecify.annotations.NullMarked;
