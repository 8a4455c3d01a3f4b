package org.casement.workbench.bar;

import org.casement.capture.Frame;

/** Recognises the bar's private cards in a picture, by the colour of their background. */
final class CardFinder {
  /** Nothing else in the workbench has this colour. */
  static final int COLOUR = 0x25365b;

  /** A card's margins are 8 pixels high, and as wide as the card. */
  private static final int ROW_STEP = 4;

  private static final int COLUMN_STEP = 8;
  private static final int SAMPLES_IN_A_ROW = 4;

  /** How far a capture that is not exact may be off in each channel. */
  private static final int TOLERANCE = 6;

  private CardFinder() {}

  static boolean findsCardIn(Frame frame, boolean exact) {
    for (int y = 0; y < frame.height(); y += ROW_STEP) {
      int run = 0;
      for (int x = 0; x < frame.width(); x += COLUMN_STEP) {
        run =
            distance(frame.pixels()[y * frame.width() + x]) <= (exact ? 1 : TOLERANCE)
                ? run + 1
                : 0;
        if (run == SAMPLES_IN_A_ROW) {
          return true;
        }
      }
    }
    return false;
  }

  private static int distance(int pixel) {
    int largest = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      largest = Math.max(largest, Math.abs((pixel >> shift & 0xff) - (COLOUR >> shift & 0xff)));
    }
    return largest;
  }
}
