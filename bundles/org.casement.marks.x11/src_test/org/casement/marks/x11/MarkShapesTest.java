package org.casement.marks.x11;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;
import org.casement.marks.Mark;
import org.casement.marks.MarkModel;
import org.casement.xcb.FixedFont;
import org.casement.xcb.OverlayWindow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkShapesTest {
  private static final Rect AREA = new Rect(100, 50, 400, 200);
  private static final int COLOUR = Mark.colourOf("g1");

  /** A mark at the middle of the picture's width, and a quarter of its height. */
  private static MarkModel.Visible mark(String author, Mark.Kind kind, double opacity) {
    return new MarkModel.Visible(
        new Mark(author, "t", kind, 1, new int[] {Mark.SCALE / 2, Mark.SCALE / 4}), opacity);
  }

  private static FixedFont.Caption label(String author, int left, int top) {
    var bounds = new Rect(left, top, 30, 10);
    return new FixedFont.Caption(
        new OverlayWindow.Box(bounds), new OverlayWindow.Text(bounds, author, 0, 0));
  }

  private static Map<Integer, List<OverlayWindow.Part>> shapesOf(MarkModel.Visible... marks) {
    return MarkShapes.byColour(List.of(marks), AREA, MarkShapesTest::label);
  }

  @ParameterizedTest
  @CsvSource({"PEN, 1, 3", "FADE, 0.5, 2", "FADE, 0, 1", "POINT, 0.5, 6"})
  void aStrokeOrAFadingPointerIsOneLineThatGrowsThin(Mark.Kind kind, double opacity, int width) {
    var shapes = shapesOf(mark("g1", kind, opacity));

    assertThat(shapes).containsOnlyKeys(COLOUR);
    assertThat(shapes.get(COLOUR)).hasSize(1);
    var line = (OverlayWindow.Line) shapes.get(COLOUR).get(0);
    assertThat(line.points()).containsExactly(300, 100);
    assertThat(line.width()).isEqualTo(width);
  }

  @Test
  void anActivePointerHasALabelInWhiteOnItsOwnColour() {
    var shapes = shapesOf(mark("g1", Mark.Kind.POINT, 1));

    FixedFont.Caption expected = label("g1", 308, 108);
    assertThat(shapes.get(COLOUR)).hasSize(2).endsWith(expected.background());
    assertThat(shapes.get(MarkShapes.WHITE)).containsExactly(expected.text());
  }

  @Test
  void marksAreGroupedByTheirAuthorsColour() {
    var shapes =
        shapesOf(
            mark("g1", Mark.Kind.PEN, 1),
            mark("g2", Mark.Kind.PEN, 1),
            mark("g1", Mark.Kind.FADE, 1));

    assertThat(shapes.get(COLOUR)).hasSize(2);
    assertThat(shapes.get(Mark.colourOf("g2"))).hasSize(1);
  }
}
