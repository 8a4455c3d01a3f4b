/** Screens, windows, regions and virtual monitors, as the user picks them in the portal. */
@NullMarked
package org.casement.platform.wayland.capture;

import org.jspecify.annotations.NullMarked;
