package org.casement.workbench.bar;

import org.casement.workbench.text.Ellipsis;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/**
 * A label that ends in an ellipsis where its lines run out. SWT's own would then put the text in a
 * tooltip, which is a window that no mask covers.
 */
final class BarText extends Canvas {
  private final TextLayout layout = new TextLayout(getDisplay());
  private final int maxLines;
  private String text = "";

  BarText(Composite parent, String text, Color colour, int maxLines) {
    super(parent, SWT.NO_FOCUS | SWT.DOUBLE_BUFFERED);
    this.maxLines = maxLines;
    setBackground(parent.getBackground());
    setText(text, colour);
    addListener(SWT.Dispose, event -> layout.dispose());
    addPaintListener(
        event -> {
          Rectangle area = getClientArea();
          fit(area.width);
          layout.draw(event.gc, 0, (area.height - layout.getBounds().height) / 2);
        });
    CanvasAccessibility.describe(this, ACC.ROLE_LABEL, () -> this.text);
  }

  void setText(String next, Color colour) {
    text = next.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    setForeground(colour);
    redraw();
  }

  /** Makes the text bold, and larger by some points. */
  BarText bold(int larger) {
    FontDescriptor font = FontDescriptor.createFrom(getFont()).setStyle(SWT.BOLD);
    setFont(JFaceResources.managerFor(this).create(font.increaseHeight(larger)));
    return this;
  }

  @Override
  public Point computeSize(int width, int height, boolean changed) {
    fit(width);
    Rectangle bounds = layout.getBounds();
    // At a fractional scale, the width is rounded down and the text would not fit in it.
    return new Point(width == SWT.DEFAULT ? bounds.width + 2 : width, bounds.height);
  }

  private void fit(int width) {
    layout.setFont(getFont());
    layout.setWidth(width == SWT.DEFAULT ? width : Math.max(1, width));
    layout.setText(Ellipsis.fit(text, this::fits));
  }

  private boolean fits(String candidate) {
    layout.setText(candidate);
    return layout.getLineCount() <= maxLines;
  }
}
