package org.casement.platform;

import java.util.List;

/**
 * A drawing on the desktop, which takes neither clicks nor the focus. Calls come from one thread at
 * a time. Positions are in the screen's coordinates, and colours are 0xRRGGBB.
 */
public interface Overlay extends AutoCloseable {
  /**
   * A polyline with round ends. A single point is drawn as a dot.
   *
   * @param points x and y alternately
   */
  record Line(List<Integer> points, int width, int colour) {}

  /** One line of white text on a coloured box, whose top left corner is given. */
  record Label(String text, int x, int y, int colour) {}

  /** Returns the width of the box of a label with this text. */
  int widthOf(String text);

  /** Replaces the drawing. Labels lie above lines. */
  void draw(List<Line> lines, List<Label> labels);

  /**
   * Stacks the drawing just above a window, so that whatever covers the window covers it too. For
   * {@link org.casement.capture.Place#SCREEN}, it goes above everything.
   */
  void stackAbove(long window);

  /**
   * Asks the desktop to leave the drawing out of every capture of the screen, and returns whether
   * it does. Call this before {@link #draw}.
   */
  default boolean excludeFromCapture() {
    return false;
  }

  @Override
  void close();
}
