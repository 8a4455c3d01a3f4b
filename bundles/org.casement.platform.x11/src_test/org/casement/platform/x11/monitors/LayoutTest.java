package org.casement.platform.x11.monitors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final String LAPTOP =
      """
      Screen 0: minimum 8 x 8, current 3840 x 1200, maximum 32767 x 32767
      eDP1 connected primary 1920x1080+0+0 (normal left inverted right x axis y axis) 309mm x 174mm
         1920x1080     60.02*+
      DP1 connected 1920x1080+1920+120 (normal left inverted right x axis y axis) 527mm x 296mm
         1920x1080     60.00*+
      DP2 connected (normal left inverted right x axis y axis)
      HDMI1 disconnected (normal left inverted right x axis y axis)
      VIRTUAL1 disconnected (normal left inverted right x axis y axis)
      Monitors: 2
       0: +*eDP1 1920/309x1080/174+0+0  eDP1
       1: +DP1 1920/527x1080/296+1920+120  DP1
      """;

  private static List<String> text(List<List<String>> calls) {
    return calls.stream().map(call -> String.join(" ", call)).toList();
  }

  @Test
  void aVirtualOutputComesFirstAndAMonitorThatTheUserTurnedOffIsLeftAlone() {
    Layout layout = Layout.parse(LAPTOP).orElseThrow();
    assertThat(
            text(
                layout.plans("ours", layout.placeFor(new Size(800, 1280))).stream()
                    .map(plan -> plan.get(plan.size() - 1))
                    .toList()))
        .containsExactly(
            "--output VIRTUAL1 --mode ours --pos 3840x120",
            "--output HDMI1 --mode ours --pos 3840x120",
            "--fb 4640x1400");
  }

  @Test
  void anotherSecondScreensOutputIsNotTakenWhileItIsOff() {
    Layout layout =
        Layout.parse(LAPTOP.replace("Monitors:", "   casement-1-2-1  60.00\nMonitors:"))
            .orElseThrow();
    assertThat(layout.plans("ours", layout.placeFor(new Size(800, 1280))).toString())
        .contains("HDMI1")
        .doesNotContain("VIRTUAL1");
  }

  @Test
  void undoingTouchesNothingOfTheUsers() {
    assertThat(text(Layout.parse(LAPTOP).orElseThrow().undo("ours")))
        .containsExactly("--rmmode ours");
    assertThat(
            text(
                Layout.parse(LAPTOP + " 2: ours 800/211x600/158+3840+120\n")
                    .orElseThrow()
                    .undo("ours")))
        .containsExactly("--delmonitor ours", "--fb 3840x1200", "--rmmode ours");
  }
}
