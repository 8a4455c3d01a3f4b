/** Captures X11 screens and windows as RGB with damage. */
@NullMarked
package org.casement.capture.x11;

import org.jspecify.annotations.NullMarked;
