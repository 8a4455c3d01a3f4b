package org.casement.marks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.capture.Rect;
import org.casement.platform.Overlay;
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

  private static MarkShapes shapesOf(MarkModel.Visible... marks) {
    return MarkShapes.of(List.of(marks), AREA, author -> "Name of " + author);
  }

  @ParameterizedTest
  @CsvSource({"PEN, 1, 3", "FADE, 0.5, 2", "FADE, 0, 1", "POINT, 0.5, 6"})
  void aStrokeOrAFadingPointerIsOneLineThatGrowsThin(Mark.Kind kind, double opacity, int width) {
    MarkShapes shapes = shapesOf(mark("g1", kind, opacity));

    assertThat(shapes.lines()).containsExactly(new Overlay.Line(List.of(300, 100), width, COLOUR));
    assertThat(shapes.labels()).isEmpty();
  }

  @Test
  void anActivePointerHasALabelInItsOwnColour() {
    assertThat(shapesOf(mark("g1", Mark.Kind.POINT, 1)).labels())
        .containsExactly(new Overlay.Label("Name of g1", 308, 108, COLOUR));
  }

  @Test
  void eachMarkHasItsAuthorsColour() {
    assertThat(shapesOf(mark("g1", Mark.Kind.PEN, 1), mark("g2", Mark.Kind.PEN, 1)).lines())
        .extracting(Overlay.Line::colour)
        .containsExactly(COLOUR, Mark.colourOf("g2"));
  }
}
