/** Reaches the workbench's windows through GTK, since Wayland itself tells little about them. */
@NullMarked
package org.casement.platform.wayland.gtk;

import org.jspecify.annotations.NullMarked;
