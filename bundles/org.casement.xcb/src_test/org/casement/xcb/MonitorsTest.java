package org.casement.xcb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class MonitorsTest {
  private static final Rect SCREEN = new Rect(0, 0, 300, 100);

  private final ByteBuffer reply = ByteBuffer.allocate(256).position(32);

  /** Appends a MONITORINFO structure to the reply, and counts it in the header. */
  private void add(int atom, boolean primary, Rect area, int... outputs) {
    reply.putInt(12, reply.getInt(12) + 1);
    reply.putInt(atom).put((byte) (primary ? 1 : 0)).put((byte) 0).putChar((char) outputs.length);
    IntStream.of(area.x(), area.y(), area.width(), area.height())
        .forEach(value -> reply.putShort((short) value));
    reply.putLong(0);
    IntStream.of(outputs).forEach(reply::putInt);
  }

  private List<Monitor> parse() {
    return Monitors.parse(reply, SCREEN, atom -> "name" + atom, output -> "edid" + output);
  }

  @Test
  void thePrimaryComesFirstAndEachHasTheEdidOfItsFirstOutput() {
    var left = new Rect(0, 0, 100, 100);
    var middle = new Rect(100, 0, 100, 100);
    var right = new Rect(200, 0, 100, 100);
    add(1, false, left, 11, 12);
    add(2, false, middle);
    add(3, true, right, 31);

    assertThat(parse())
        .containsExactly(
            new Monitor("name3", "edid31", right),
            new Monitor("name1", "edid11", left),
            new Monitor("name2", "", middle));
  }

  @Test
  void monitorsAreClippedToTheScreenAndDroppedIfOutsideIt() {
    add(1, false, new Rect(300, 0, 100, 100));
    add(2, false, new Rect(250, 0, 100, 200));

    assertThat(parse()).containsExactly(new Monitor("name2", "", new Rect(250, 0, 50, 100)));
  }

  @Test
  void anIdentitySurvivesAMoveButNotAnotherDevice() {
    assertThat(new Monitor("DP1", "aa", SCREEN).identity())
        .isEqualTo(new Monitor("DP1", "aa", SCREEN.shifted(300, 0)).identity())
        .isNotEqualTo(new Monitor("DP1", "bb", SCREEN).identity());
  }
}
