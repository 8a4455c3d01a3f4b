package org.casement.workbench.parts;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** A QR code as large as fits, in whole pixels and always black on white, as cameras want it. */
final class QrCanvas {
  private static final int MARGIN = 3;

  final Canvas canvas;
  private @Nullable ByteMatrix modules;

  QrCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
  }

  void setText(String text) {
    try {
      modules = Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException e) {
      modules = null;
    }
    canvas.redraw();
  }

  private void paint(GC gc) {
    if (modules == null) {
      return;
    }
    Rectangle room = canvas.getClientArea();
    int count = modules.getWidth() + 2 * MARGIN;
    int unit = Math.max(1, Math.min(room.width, room.height) / count);
    int left = (room.width - count * unit) / 2;
    int top = (room.height - count * unit) / 2;
    gc.setBackground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(left, top, count * unit, count * unit);
    gc.setBackground(gc.getDevice().getSystemColor(SWT.COLOR_BLACK));
    for (int y = 0; y < modules.getHeight(); y++) {
      for (int x = 0; x < modules.getWidth(); x++) {
        if (modules.get(x, y) == 1) {
          gc.fillRectangle(left + (MARGIN + x) * unit, top + (MARGIN + y) * unit, unit, unit);
        }
      }
    }
  }
}
