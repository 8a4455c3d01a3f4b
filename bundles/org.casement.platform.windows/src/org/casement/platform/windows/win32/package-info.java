/** Thin bindings of Win32 and COM. Positions are in desktop coordinates. */
@NullMarked
package org.casement.platform.windows.win32;

import org.jspecify.annotations.NullMarked;
