package org.casement.screens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenChoiceTest {
  /** Parses monitors, each written as NAME/EDID/X/WIDTH. */
  private static List<Monitor> monitors(String text) {
    return Stream.of(text.split(" "))
        .map(each -> each.split("/"))
        .map(
            part ->
                new Monitor(
                    part[0],
                    part[0] + " " + part[1],
                    new Rect(Integer.parseInt(part[2]), 0, Integer.parseInt(part[3]), 100)))
        .toList();
  }

  private static final List<Monitor> FIRST = monitors("A/a/0/100 B/b/100/100");

  @ParameterizedTest
  @CsvSource({
    "the other is primary, B/b/100/100 A/a/0/100, 0, true, true",
    "swapped, B/b/0/100 A/a/100/100, 100, false, false",
    "the other is off, A/a/0/100, 0, true, false",
    "a third is added, A/a/0/100 B/b/100/100 C/c/200/100, 0, true, true",
    "a third mirrors it, A/a/0/100 B/b/100/100 C/c/0/100, 0, false, false",
    "another takes its place, C/c/0/100 B/b/100/100, , false, false",
    "another is on its output, A/z/0/100 B/b/100/100, , false, false",
    "its twin is on another output, C/a/0/100 B/b/100/100, , false, false",
    "it has shrunk, A/a/0/20 B/b/20/100, 0, false, false"
  })
  void onlyWhatWasChosenIsFound(
      String change, String later, Integer left, boolean inside, boolean across) {
    Rect monitor = new ScreenChoice.WholeMonitor(FIRST.get(0)).within(monitors(later));
    assertThat(monitor.isEmpty() ? null : monitor.x()).as(change).isEqualTo(left);
    Map.of(new Rect(10, 10, 50, 50), inside, new Rect(80, 10, 50, 50), across)
        .forEach(
            (area, shown) ->
                assertThat(ScreenChoice.Region.of(area, FIRST).within(monitors(later)))
                    .as(change)
                    .isEqualTo(shown ? area : Rect.EMPTY));
  }

  @Test
  void captureWaitsWheneverItsAreaGainsPixels() {
    var first = new Rect(0, 0, 100, 100);
    var settleDelay = new SettleDelay(first);
    assertThat(settleDelay.remaining(new Rect(0, 0, 50, 50), -9)).isZero();
    assertThat(settleDelay.remaining(first, 0)).isEqualTo(SettleDelay.MILLIS);
    assertThat(settleDelay.remaining(first, SettleDelay.MILLIS)).isZero();
    settleDelay.remaining(Rect.EMPTY, 5_000);
    assertThat(settleDelay.remaining(first, 6_000)).isEqualTo(SettleDelay.MILLIS);
  }
}
