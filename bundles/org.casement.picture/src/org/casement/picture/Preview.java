package org.casement.picture;

import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A copy of what goes out.
 *
 * @param picture no larger than was asked for
 * @param width the width at which it goes out, to which the cursor's position refers
 */
public record Preview(Frame picture, int width, int height, @Nullable Cursor cursor) {}
