package org.casement.cli;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;

/**
 * Draws a QR code with half-block characters, two rows to a line of text. The blocks are the light
 * modules.
 */
final class TerminalQr {
  private static final int MARGIN = 2;
  private static final String WHITE_ON_BLACK = "\u001b[97;40m";
  private static final String RESET = "\u001b[0m";

  private TerminalQr() {}

  /** With {@code colour}, the code reads the same on light and dark terminals. */
  static String draw(String text, boolean colour) {
    ByteMatrix modules;
    try {
      modules = Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException e) {
      return "The link is too long for a QR code.";
    }
    var drawing = new StringBuilder();
    for (int y = -MARGIN; y < modules.getHeight() + MARGIN; y += 2) {
      drawing.append(colour ? WHITE_ON_BLACK : "");
      for (int x = -MARGIN; x < modules.getWidth() + MARGIN; x++) {
        drawing.append("█▄▀ ".charAt(dark(modules, x, y) + 2 * dark(modules, x, y + 1)));
      }
      drawing.append(colour ? RESET : "").append(System.lineSeparator());
    }
    return drawing.toString();
  }

  private static int dark(ByteMatrix modules, int x, int y) {
    boolean inside = x >= 0 && y >= 0 && x < modules.getWidth() && y < modules.getHeight();
    return inside ? modules.get(x, y) : 0;
  }
}
