/**
 * Privacy masks: blacks out rectangles, windows and secrets before a picture is encoded.
 *
 * <p>{@code Masks} holds what the user has chosen to hide, and {@code MaskRequests} checks each
 * addition. For every frame of an open source, a {@code SourceCover} turns those choices into
 * rectangles; where the platform tells their positions, it follows windows with a {@code
 * WindowTracker}.
 *
 * <p>Masks fail closed. A mask that cannot be applied is refused, and so is a source in which an
 * existing mask cannot be located.
 */
@NullMarked
package org.casement.masks;

import org.jspecify.annotations.NullMarked;
