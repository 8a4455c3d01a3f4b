package org.casement.marks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.casement.capture.Rect;
import org.casement.platform.Overlay;

/**
 * Marks as shapes on the screen. An overlay is not translucent, so a mark fades by growing thin.
 */
record MarkShapes(List<Overlay.Line> lines, List<Overlay.Label> labels) {
  static final MarkShapes NONE = new MarkShapes(List.of(), List.of());

  private static final int PEN_WIDTH = 3;
  private static final int POINTER_WIDTH = 12;
  private static final int LABEL_OFFSET = 8;

  /** Returns the shapes for a picture that occupies this area of the screen. */
  static MarkShapes of(List<MarkModel.Visible> marks, Rect area, UnaryOperator<String> names) {
    List<Overlay.Line> lines = new ArrayList<>();
    List<Overlay.Label> labels = new ArrayList<>();
    for (MarkModel.Visible visible : marks) {
      Mark mark = visible.mark();
      int[] points = mark.toPixels(area.x(), area.y(), area.width(), area.height());
      int colour = Mark.colourOf(mark.author());
      boolean isPointer = mark.kind() == Mark.Kind.POINT;
      double width = (isPointer ? POINTER_WIDTH : PEN_WIDTH) * visible.opacity();
      lines.add(
          new Overlay.Line(
              Arrays.stream(points).boxed().toList(), Math.max(1, (int) Math.ceil(width)), colour));
      if (isPointer && visible.opacity() == 1) {
        labels.add(
            new Overlay.Label(
                names.apply(mark.author()),
                points[0] + LABEL_OFFSET,
                points[1] + LABEL_OFFSET,
                colour));
      }
    }
    return new MarkShapes(lines, labels);
  }
}
