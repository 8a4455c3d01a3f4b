package org.casement.platform.windows.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;
import org.junit.jupiter.api.Test;

class WindowHistoryTest {
  private static final Rect SCREEN = new Rect(0, 0, 2_000, 1_000);
  private static final long ID = 7;

  private final WindowHistory history = new WindowHistory(at(100, 100), 0);

  @Test
  void aStillDesktopHasOneState() {
    history.add(at(100, 100), 60_000);
    assertThat(history.take()).containsExactly(at(100, 100).showing());
    assertThat(history.isAnyMoving(60_000)).isFalse();
  }

  @Test
  void aMoveCoversItsWayAndEndsCertain() {
    history.add(at(400, 120), 1_000);
    history.reportMove(ID, false, 1_000);
    List<List<TopLevel>> states = history.take();

    assertThat(states).startsWith(at(100, 100).showing()).endsWith(at(400, 120).showing());
    assertThat(mayShow(states, 250, 90)).isTrue();
    assertThat(mayShow(states, 1_500, 800)).isFalse();
    assertThat(history.isAnyMoving(1_010)).isTrue();
    assertThat(history.take()).containsExactly(at(400, 120).showing());
  }

  @Test
  void aJumpThereAndBackThatWasNotSeenCountsAsAnywhere() {
    assertThat(mayShow(afterEvents(2, false), 1_500, 800)).isTrue();
  }

  @Test
  void oneEventWithNoMoveMeansNothing() {
    assertThat(afterEvents(1, false)).hasSize(1);
  }

  @Test
  void aDraggedWindowDoesNotJump() {
    assertThat(afterEvents(5, true)).hasSize(1);
  }

  @Test
  void aMovingWindowThatWentUnseenCountsAsAnywhere() {
    history.add(at(101, 100), 1_000);
    history.add(at(101, 100), 1_001 + WindowHistory.BLIND_MILLIS);
    assertThat(mayShow(history.take(), 1_500, 800)).isTrue();
  }

  @Test
  void minimisingRestoringAndMiniaturesCountAsAnywhere() {
    var stowed = new Snapshot(SCREEN, List.of(), Set.of(ID), false);
    var switcher = new Snapshot(SCREEN, List.of(), Set.of(ID), true);
    for (Snapshot next : List.of(stowed, switcher, stowed, at(100, 100))) {
      history.add(next, 1_000);
      assertThat(mayShow(history.take(), 1_500, 800)).isTrue();
      assertThat(mayShow(history.take(), 1_500, 800)).isEqualTo(next.miniatures());
    }
  }

  @Test
  void aWindowThatHasJustAppearedMayNotHaveCoveredAnything() {
    var cover = new TopLevel(8, SCREEN, SCREEN, false);
    history.add(new Snapshot(SCREEN, List.of(window(300, 100), cover), Set.of(), false), 1_000);
    assertThat(history.take())
        .filteredOn(state -> state.stream().anyMatch(it -> it.id() == ID && !it.drift().isEmpty()))
        .isNotEmpty()
        .noneMatch(state -> state.contains(cover));
  }

  @Test
  void aLongPauseKeepsFewStatesAndForgetsNoPosition() {
    history.add(at(1_500, 800), 1_000);
    for (int i = 1; i < 5_000; i++) {
      history.add(at(100 + i % 2, 100), 1_000 + i);
    }
    List<List<TopLevel>> states = history.take();
    assertThat(states).hasSizeLessThanOrEqualTo(WindowHistory.MAX_STATES);
    assertThat(mayShow(states, 1_500, 800)).isTrue();
  }

  /** Each jump has an event, but the recorder may get to them late. */
  @Test
  void noPositionOfAJumpingWindowIsMissed() {
    for (int seed = 0; seed < 500; seed++) {
      var random = new Random(seed);
      var jumpy = new WindowHistory(at(0, 0), 0);
      long now = 0;
      for (int burst = 0; burst < 10; burst++) {
        now += random.nextInt(2_000);
        int[] columns = random.ints(1 + random.nextInt(3), 1, 1_900).toArray();
        int row = 50 * burst + 1;
        jumpy.add(at(columns[columns.length - 1], row), now);
        for (int i = 0; i < columns.length; i++) {
          jumpy.reportMove(ID, false, now + i);
        }
        jumpy.add(jumpy.last(), now + 10);
        List<List<TopLevel>> states = jumpy.take();
        for (int column : columns) {
          assertThat(mayShow(states, column, row)).as("seed %s", seed).isTrue();
        }
      }
    }
  }

  private List<List<TopLevel>> afterEvents(int count, boolean dragged) {
    for (int i = 0; i < count; i++) {
      history.reportMove(ID, dragged, 1_000 + i);
    }
    history.add(at(100, 100), 1_010);
    return history.take();
  }

  /** Returns whether the window's corner may have been there. */
  private static boolean mayShow(List<List<TopLevel>> states, int x, int y) {
    return states.stream()
        .flatMap(List::stream)
        .anyMatch(
            it ->
                (it.drift().isEmpty() ? new Rect(0, 0, 1, 1) : it.drift())
                    .contains(new Rect(x - it.bounds().x(), y - it.bounds().y(), 1, 1)));
  }

  private static TopLevel window(int x, int y) {
    return new TopLevel(ID, new Rect(x, y, 80, 60), new Rect(x + 2, y + 20, 76, 38), false);
  }

  private static Snapshot at(int x, int y) {
    return new Snapshot(SCREEN, List.of(window(x, y)), Set.of(), false);
  }
}
