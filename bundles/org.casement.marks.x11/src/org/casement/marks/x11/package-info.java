/**
 * Shows pointers and pen marks on the presenter's own X11 desktop. It is the Linux-only part of
 * {@code org.casement.marks}, and uses that bundle's internal API.
 */
@NullMarked
package org.casement.marks.x11;

import org.jspecify.annotations.NullMarked;
