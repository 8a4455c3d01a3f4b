/** Blacks out rectangles, windows and secrets before a picture is encoded. */
@NullMarked
package org.casement.masks;

import org.jspecify.annotations.NullMarked;
