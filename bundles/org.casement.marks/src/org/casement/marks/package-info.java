/**
 * Pointers and pen marks on shared pictures. Guests send their marks to the host, which checks them
 * and broadcasts them.
 *
 * <p>In each room, a {@code MarksSession} keeps a {@code MarkModel} up to date. {@code
 * MarksOverlay} and {@code ScreenMarks} read it through the {@code MarkRegistry}.
 */
@NullMarked
package org.casement.marks;

import org.jspecify.annotations.NullMarked;
