/** Keeps the presenter's bar on top of an X11 desktop, and gives it a shortcut. */
@NullMarked
package org.casement.platform.x11.panel;

import org.jspecify.annotations.NullMarked;
