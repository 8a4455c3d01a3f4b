package org.casement.screens;

import org.casement.capture.Rect;

/**
 * One monitor.
 *
 * @param name what the user knows it by
 * @param identity stays the same when monitors are rearranged
 */
public record Monitor(String name, String identity, Rect area) {}
