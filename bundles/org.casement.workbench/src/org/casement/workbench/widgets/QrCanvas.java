package org.casement.workbench.widgets;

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

/**
 * Draws a QR code as large as fits. So that cameras can read it, its modules are whole pixels and
 * it is black on white in any theme.
 */
public final class QrCanvas {
  private static final int MARGIN = 3;

  public final Canvas canvas;
  private @Nullable ByteMatrix modules;

  public QrCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
  }

  public void setText(String text) {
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
    Rectangle area = canvas.getClientArea();
    int count = modules.getWidth() + 2 * MARGIN;
    int unit = Math.max(1, Math.min(area.width, area.height) / count);
    int left = (area.width - count * unit) / 2;
    int top = (area.height - count * unit) / 2;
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
