/** Shows pointers and pen marks on the presenter's own X11 desktop. */
@NullMarked
package org.casement.marks.x11;

import org.jspecify.annotations.NullMarked;
