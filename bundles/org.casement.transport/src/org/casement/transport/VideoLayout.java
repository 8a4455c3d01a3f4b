package org.casement.transport;

import org.casement.capture.Rect;

/**
 * Says how a part of the picture is cropped, scaled and padded to make a video frame. All sizes are
 * even.
 *
 * @param area the part of the picture. It may reach one pixel past the edge of a picture whose size
 *     is odd
 * @param width the width to which the area is scaled, which is also the frame's width
 * @param height the height to which the area is scaled
 * @param frameHeight the frame's height, at least {@code height}. The extra rows are padding, which
 *     gives each run of video a frame size by which the receiver can recognise it
 */
public record VideoLayout(Rect area, int width, int height, int frameHeight) {}
