package org.casement.transport;

import org.casement.capture.Rect;

/**
 * How a part of the picture becomes a video frame. All sizes are even.
 *
 * @param area the part of the picture, which may reach one pixel past an odd picture's edge
 * @param width the size to which the area is scaled, which is also the frame's width
 * @param frameHeight at least {@code height}; the rows in between are filler
 */
public record VideoLayout(Rect area, int width, int height, int frameHeight) {}
