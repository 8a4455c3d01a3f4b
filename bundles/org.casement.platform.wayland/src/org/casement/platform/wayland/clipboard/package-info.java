/** The clipboard's text, during remote control. */
@NullMarked
package org.casement.platform.wayland.clipboard;

import org.jspecify.annotations.NullMarked;
