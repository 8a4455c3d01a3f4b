/** Pointers and pen marks, which the host gathers and passes on. */
@NullMarked
package org.casement.marks;

import org.jspecify.annotations.NullMarked;
