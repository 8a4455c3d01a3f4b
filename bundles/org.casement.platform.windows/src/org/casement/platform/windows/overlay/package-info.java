/** Drawings on the desktop, in a layered window. */
@NullMarked
package org.casement.platform.windows.overlay;

import org.jspecify.annotations.NullMarked;
