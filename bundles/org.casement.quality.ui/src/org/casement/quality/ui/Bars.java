package org.casement.quality.ui;

import java.util.Optional;
import org.casement.room.api.NetworkQuality;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Draws a quality level as five signal bars, like those of a phone. */
final class Bars {
  private static final int BAR = 3;
  private static final int STEP = 5;
  private static final int HEIGHT = 15;
  private static final Color GOOD = new Color(47, 158, 92);
  private static final Color AVERAGE = new Color(217, 160, 32);
  private static final Color POOR = new Color(229, 72, 61);
  private static final Color UNLIT = new Color(138, 148, 163);

  private final Canvas canvas;
  private int level = -1;

  Bars(Composite parent) {
    canvas =
        new Canvas(parent, SWT.NO_FOCUS | SWT.DOUBLE_BUFFERED) {
          @Override
          public Point computeSize(int width, int height, boolean changed) {
            return new Point(NetworkQuality.BEST * STEP, HEIGHT);
          }
        };
    canvas.addPaintListener(event -> paint(event.gc));
    canvas
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = (String) canvas.getData()));
  }

  void show(String name, Optional<NetworkQuality> quality) {
    String text = Texts.get("badge", name, Texts.level(quality));
    if (!text.equals(canvas.getData())) {
      level = quality.map(NetworkQuality::level).orElse(-1);
      canvas.setData(text);
      canvas.setToolTipText(text.replace("&", "&&"));
      canvas.redraw();
    }
  }

  private void paint(GC gc) {
    int bottom = (canvas.getSize().y + HEIGHT) / 2;
    Color lit = level > 3 ? GOOD : level == 3 ? AVERAGE : POOR;
    for (int bar = 0; bar < NetworkQuality.BEST; bar++) {
      int height = (bar + 1) * HEIGHT / NetworkQuality.BEST;
      gc.setAlpha(bar < level ? 255 : 100);
      gc.setBackground(bar < level || level == 0 ? lit : UNLIT);
      gc.fillRectangle(bar * STEP, bottom - height, BAR, height);
    }
  }
}
