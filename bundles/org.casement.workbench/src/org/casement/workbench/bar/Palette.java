package org.casement.workbench.bar;

import org.eclipse.swt.graphics.Color;

/** The bar is dark in both themes, so that it stands apart from the programs below it. */
final class Palette {
  static final Color BORDER = new Color(0x59, 0x63, 0x73);
  static final Color ROW = new Color(0x1b, 0x1f, 0x26);
  static final Color PRIVATE =
      new Color(CardFinder.COLOUR >> 16, CardFinder.COLOUR >> 8 & 0xff, CardFinder.COLOUR & 0xff);
  static final Color NOTICE = new Color(0x3d, 0x35, 0x23);
  static final Color BUTTON = new Color(0x48, 0x51, 0x5f);
  static final Color PRIMARY = new Color(0x25, 0x63, 0xc9);
  static final Color DANGER = new Color(0xc5, 0x26, 0x1c);
  static final Color TEXT = new Color(0xff, 0xff, 0xff);
  static final Color QUIET = new Color(0xb8, 0xc1, 0xce);
  static final Color LIVE = new Color(0xff, 0x6b, 0x60);
  static final Color PAUSED = new Color(0xff, 0xd6, 0x66);

  private Palette() {}
}
