/** The clipboard's text, during remote control. */
@NullMarked
package org.casement.platform.windows.clipboard;

import org.jspecify.annotations.NullMarked;
