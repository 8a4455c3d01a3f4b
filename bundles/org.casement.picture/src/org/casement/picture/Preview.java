package org.casement.picture;

import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A scaled copy of the picture being sent, for the publisher's own display.
 *
 * @param picture may be larger than the display that it was asked for, which must scale it to fit
 * @param width the width of the picture as sent, to which the cursor's position refers
 */
public record Preview(Frame picture, int width, int height, @Nullable Cursor cursor) {}
