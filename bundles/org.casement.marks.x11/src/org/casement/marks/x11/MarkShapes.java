package org.casement.marks.x11;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;
import org.casement.marks.Mark;
import org.casement.marks.MarkModel;
import org.casement.xcb.FixedFont;
import org.casement.xcb.OverlayWindow;

/**
 * Converts marks into shapes on the screen. The windows that show them cannot be translucent, so a
 * mark fades by growing thin.
 */
final class MarkShapes {
  /** Lays out the label with an author's name at a point of the screen. */
  interface Labeller {
    FixedFont.Caption label(String author, int left, int top);
  }

  static final int WHITE = 0xffffff;
  private static final int PEN_WIDTH = 3;
  private static final int POINTER_WIDTH = 12;
  private static final int LABEL_OFFSET = 8;

  private MarkShapes() {}

  /**
   * Returns the shapes by colour (0xRRGGBB), for a picture that occupies this area of the screen.
   */
  static Map<Integer, List<OverlayWindow.Part>> byColour(
      List<MarkModel.Visible> marks, Rect area, Labeller labeller) {
    Map<Integer, List<OverlayWindow.Part>> byColour = new HashMap<>();
    for (MarkModel.Visible visible : marks) {
      Mark mark = visible.mark();
      int[] points = mark.toPixels(area.x(), area.y(), area.width(), area.height());
      boolean isPointer = mark.kind() == Mark.Kind.POINT;
      double width = (isPointer ? POINTER_WIDTH : PEN_WIDTH) * visible.opacity();
      List<OverlayWindow.Part> shapes =
          byColour.computeIfAbsent(Mark.colourOf(mark.author()), any -> new ArrayList<>());
      shapes.add(new OverlayWindow.Line(points, Math.max(1, (int) Math.ceil(width))));
      if (isPointer && visible.opacity() == 1) {
        FixedFont.Caption label =
            labeller.label(mark.author(), points[0] + LABEL_OFFSET, points[1] + LABEL_OFFSET);
        shapes.add(label.background());
        byColour.computeIfAbsent(WHITE, any -> new ArrayList<>()).add(label.text());
      }
    }
    return byColour;
  }
}
