package org.casement.capture.audio;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A row of bars for a {@link Level}. A progress bar would lag, because Windows animates it. */
final class LevelMeter {
  private static final int BARS = 20;
  private static final int GAP = 2;
  private static final int HEIGHT = 14;
  private static final int UNLIT_ALPHA = 60;

  private final Canvas canvas;
  private int lit;

  LevelMeter(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(BARS * 2 * GAP, HEIGHT)
        .applyTo(canvas);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
  }

  Control control() {
    return canvas;
  }

  void show(double decibels) {
    int count = (int) Math.round(BARS * (1 - decibels / Level.FLOOR));
    if (count != lit) {
      lit = count;
      canvas.redraw();
    }
  }

  private void paint(GC gc) {
    Rectangle area = canvas.getClientArea();
    for (int bar = 0; bar < BARS; bar++) {
      // The last bar means that the microphone is about to clip.
      Color on = bar == BARS - 1 ? new Color(0xd9, 0x3f, 0x3f) : new Color(0x2e, 0x9e, 0x5b);
      gc.setBackground(bar < lit ? on : new Color(0x7d, 0x88, 0x99));
      gc.setAlpha(bar < lit ? 255 : UNLIT_ALPHA);
      int left = bar * (area.width + GAP) / BARS;
      int right = (bar + 1) * (area.width + GAP) / BARS - GAP;
      gc.fillRectangle(left, 0, right - left, area.height);
    }
  }
}
