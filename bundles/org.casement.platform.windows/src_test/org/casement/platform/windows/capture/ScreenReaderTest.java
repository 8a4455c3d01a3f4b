package org.casement.platform.windows.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.platform.windows.duplication.Duplication;
import org.casement.platform.windows.win32.ComException;
import org.casement.screens.FrameBuffer;
import org.casement.screens.FrameBuffer.Rows;
import org.junit.jupiter.api.Test;

class ScreenReaderTest {
  private static final int SIDE = 16;
  private static final Rect MONITOR = new Rect(-SIDE, -4, SIDE, SIDE);
  private static final Rect AREA = new Rect(-SIDE + 2, -1, 10, 8);
  private static final int ACCESS_LOST = 0x887A0026;

  private final int[] screen = new int[SIDE * SIDE];
  private final List<FakeDuplication> started = new ArrayList<>();
  private final Queue<Runnable> background = new ArrayDeque<>();
  private final FrameBuffer buffer = new FrameBuffer();
  private final ScreenReader reader = new ScreenReader(this::gdi, this::start, background::add);
  private int startResult;
  private int starts;
  private int gdiReads;
  private long now;

  private final class FakeDuplication implements Duplication {
    final List<Rect> dirty = new ArrayList<>(List.of(new Rect(0, 0, SIDE, SIDE)));
    int[] staged = {};
    int acquireResult;
    boolean crashes;
    boolean frozen;
    boolean closed;

    @Override
    public List<Rect> acquire() throws ComException {
      assertThat(closed).isFalse();
      ComException.check("AcquireNextFrame", acquireResult);
      List<Rect> parts = frozen ? List.of() : List.copyOf(dirty);
      staged = parts.isEmpty() ? staged : screen.clone();
      dirty.clear();
      return parts;
    }

    @Override
    public void read(Consumer<Rows> consumer) {
      if (crashes) {
        throw new Error("Invalid memory access");
      }
      consumer.accept(Rows.of(IntBuffer.wrap(staged), SIDE));
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @Test
  void aSingleReadStartsNothing() {
    read();
    assertThat(background).isEmpty();
  }

  @Test
  void duplicationTakesOverAndReportsOnlyChangesInTheArea() {
    goLive();
    gdiReads = 0;
    paint(0, 0);
    assertThat(reader.hasChanged(now)).isFalse();
    paint(5, 6);
    assertThat(reader.hasChanged(now)).isTrue();
    assertThat(read().damage()).containsExactly(new Rect(3, 3, 1, 1));
    assertThat(reader.hasChanged(now)).isFalse();
    assertThat(gdiReads).isZero();
  }

  @Test
  void gdiGoesOnUntilTheFirstPicture() {
    read();
    read();
    background.remove().run();
    started.get(0).frozen = true;
    paint(5, 6);
    read();
    assertThat(reader.reportsChanges()).isFalse();
  }

  @Test
  void lostAccessFallsBackInTheSameReadAndIsRetried() {
    goLive().acquireResult = ACCESS_LOST;
    paint(5, 6);
    read();
    assertThat(started.get(0).closed).isTrue();
    assertThat(reader.reportsChanges()).isFalse();
    now += ScreenReader.RETRY_MILLIS;
    assertThat(goLive()).isSameAs(started.get(1));
  }

  @Test
  void duplicationThatStopsInSilenceIsFoundOutAndGivenUp() {
    goLive().frozen = true;
    paint(5, 6);
    now += ScreenReader.CHECK_MILLIS;
    assertThat(reader.hasChanged(now)).isTrue();
    readForAnHour();
    assertThat(starts).isOne();
  }

  @Test
  void aStillScreenPassesTheCheck() {
    goLive();
    readForAnHour();
    assertThat(reader.reportsChanges()).isTrue();
    assertThat(reader.hasChanged(now)).isFalse();
  }

  @Test
  void whatWindowsLacksIsTriedOnce() {
    startResult = ComException.NOT_IMPLEMENTED;
    readForAnHour();
    assertThat(starts).isOne();
  }

  @Test
  void otherRefusalsAreTriedAFewTimes() {
    startResult = ComException.FAILED;
    readForAnHour();
    assertThat(starts).isEqualTo(ScreenReader.MAX_FAILURES + 1);
  }

  @Test
  void anAreaOnSeveralMonitorsIsLeftToGdi() {
    reader.read(AREA, Rect.EMPTY, buffer, 0);
    assertThat(reader.read(AREA, Rect.EMPTY, buffer, 1)).isTrue();
    assertThat(background).isEmpty();
  }

  @Test
  void aStartThatEndsAfterTheCloseIsUndone() {
    read();
    read();
    reader.close();
    background.remove().run();
    assertThat(started.get(0).closed).isTrue();
  }

  @Test
  void everyReadIsExactWhateverFails() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      for (int step = 0; step < 100; step++) {
        now += random.nextInt(800);
        switch (random.nextInt(16)) {
          case 0 -> started.forEach(each -> each.acquireResult = ACCESS_LOST);
          case 1 -> started.forEach(each -> each.crashes |= random.nextInt(4) == 0);
          case 2 -> startResult = random.nextBoolean() ? 0 : ComException.FAILED;
          case 3, 4 -> Optional.ofNullable(background.poll()).ifPresent(Runnable::run);
          case 5, 6 -> reader.hasChanged(now);
          case 7, 8, 9, 10 -> read();
          default -> paint(random.nextInt(SIDE), random.nextInt(SIDE));
        }
      }
      reader.close();
      assertThat(started).as("seed %s", seed).noneMatch(each -> !each.closed);
      started.clear();
    }
    assertThat(starts).isGreaterThan(200);
  }

  private FakeDuplication goLive() {
    read();
    read();
    background.remove().run();
    read();
    assertThat(reader.reportsChanges()).isTrue();
    return started.get(started.size() - 1);
  }

  private void readForAnHour() {
    for (int second = 0; second < 3_600; second += 5) {
      now += 5_000;
      read();
      Optional.ofNullable(background.poll()).ifPresent(Runnable::run);
    }
  }

  private Frame read() {
    assertThat(reader.read(AREA, MONITOR, buffer, now)).isTrue();
    assertThat(buffer.shows(rowsOf(AREA))).as("the picture at %s", now).isTrue();
    return buffer.take();
  }

  private void paint(int x, int y) {
    screen[y * SIDE + x]++;
    started.forEach(each -> each.dirty.add(new Rect(x, y, 1, 1)));
  }

  private Rows rowsOf(Rect area) {
    return Rows.of(IntBuffer.wrap(screen), SIDE)
        .from(area.x() - MONITOR.x(), area.y() - MONITOR.y());
  }

  private Optional<Rows> gdi(Rect area) {
    gdiReads++;
    return Optional.of(rowsOf(area));
  }

  private Duplication start(Rect monitor) throws ComException {
    starts++;
    ComException.check("DuplicateOutput", startResult);
    started.add(new FakeDuplication());
    return started.get(started.size() - 1);
  }
}
