package org.casement.quality.ui;

import java.text.DecimalFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.casement.room.api.NetworkQuality;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Plots one metric over the last minute, with its name and latest value as the caption. */
final class Chart {
  static final int SECONDS = 60;

  private static final Color LINE = new Color(63, 130, 232);
  private static final Color GRID = new Color(138, 148, 163);

  private final String title;
  private final String unit;
  private final double minScale;
  private final ToDoubleFunction<NetworkQuality.Metrics> metric;
  private final Canvas canvas;

  /** One value for each second, or NaN where nothing was measured. */
  private double[] values = {};

  /** The vertical axis reaches at least {@code minScale}, so that noise does not fill the chart. */
  Chart(
      Composite parent,
      String key,
      String unit,
      double minScale,
      ToDoubleFunction<NetworkQuality.Metrics> metric) {
    title = Texts.get(key);
    this.unit = unit;
    this.minScale = minScale;
    this.metric = metric;
    canvas = new Canvas(parent, SWT.NO_FOCUS | SWT.DOUBLE_BUFFERED);
    canvas.setLayoutData(new GridData(SWT.FILL, SWT.FILL, true, true));
    canvas.addPaintListener(event -> paint(event.gc));
    canvas
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = caption()));
  }

  void show(List<Optional<NetworkQuality.Metrics>> seconds) {
    values =
        seconds.stream()
            .mapToDouble(second -> second.map(metric::applyAsDouble).orElse(Double.NaN))
            .toArray();
    canvas.redraw();
  }

  private String caption() {
    return values.length == 0 || Double.isNaN(values[values.length - 1])
        ? title
        : title + ": " + format(values[values.length - 1]);
  }

  private String format(double value) {
    return new DecimalFormat("#,##0.#").format(value) + unit;
  }

  private void paint(GC gc) {
    Point size = canvas.getSize();
    int top = gc.getFontMetrics().getHeight() + 6;
    int bottom = size.y - 2;
    double highest = Arrays.stream(values).filter(Double::isFinite).reduce(minScale, Math::max);
    double decade = Math.pow(10, Math.floor(Math.log10(highest)));
    double scale = Math.ceil(highest / decade) * decade;
    gc.drawString(caption(), 0, 0, true);
    gc.setForeground(GRID);
    gc.drawString(format(scale), 3, top + 1, true);
    gc.setAlpha(110);
    gc.drawRectangle(0, top, size.x - 1, bottom - top + 1);
    gc.setAlpha(255);
    gc.setAntialias(SWT.ON);
    gc.setForeground(LINE);
    gc.setLineWidth(2);
    IntUnaryOperator x = i -> (size.x - 2) * (SECONDS - values.length + i) / (SECONDS - 1);
    IntUnaryOperator y = i -> bottom - 1 - (int) ((bottom - top - 2) * values[i] / scale);
    for (int i = 1; i < values.length; i++) {
      if (Double.isFinite(values[i - 1] + values[i])) {
        gc.drawLine(x.applyAsInt(i - 1), y.applyAsInt(i - 1), x.applyAsInt(i), y.applyAsInt(i));
      }
    }
  }
}
