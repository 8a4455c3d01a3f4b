package org.casement.platform.wayland.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameStoreTest {
  private static final Rect WHOLE = new Rect(0, 0, 60, 90);
  private static final int STRIDE = 4 * 64;

  private final Memory memory = new Memory((long) STRIDE * WHOLE.height());
  private final FrameStore store = new FrameStore();

  @AfterEach
  void close() {
    store.close();
    memory.close();
  }

  private Image image(int layout) {
    return new Image(Pointer.nativeValue(memory), STRIDE, WHOLE, layout);
  }

  private void fill(Rect rect, int colour) {
    for (int y = rect.y(); y < rect.bottom(); y++) {
      for (int x = rect.x(); x < rect.right(); x++) {
        memory.setInt((long) y * STRIDE + 4L * x, colour);
      }
    }
  }

  private static Rect randomRect(Random random) {
    int x = random.nextInt(WHOLE.width());
    int y = random.nextInt(WHOLE.height());
    return new Rect(x, y, 1 + random.nextInt(20), 1 + random.nextInt(20)).intersection(WHOLE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void damageCoversEveryChangeWhateverIsUnreportedSkippedOrCropped(int seed) {
    var random = new Random(seed);
    memory.clear();
    Rect area = WHOLE;
    int[] shown = new int[0];
    for (int step = 0; step < 400; step++) {
      List<Rect> changed = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        changed.add(randomRect(random));
        fill(changed.get(changed.size() - 1), random.nextInt());
      }
      area = random.nextInt(40) == 0 ? randomRect(random) : area;
      changed.removeIf(unreported -> random.nextBoolean());
      store.update(image(VideoFormat.BGRX), area, changed);
      if (random.nextInt(1 + 8 * (seed - 1)) == 0) {
        Frame frame = store.take().orElseThrow();
        shown = shown.length == area.area() ? shown : new int[(int) area.area()];
        for (Rect rect : frame.damage()) {
          for (int y = rect.y(); y < rect.bottom(); y++) {
            int start = y * frame.width() + rect.x();
            System.arraycopy(frame.pixels(), start, shown, start, rect.width());
          }
        }
        int[] expected = new int[shown.length];
        for (int y = 0; y < area.height(); y++) {
          memory.read(
              (area.y() + y) * STRIDE + 4L * area.x(), expected, y * area.width(), area.width());
        }
        assertThat(shown).isEqualTo(expected);
      }
    }
  }

  @Test
  void findsTheChangedRowsAndNothingInARepeatedImage() {
    memory.clear();
    assertThat(store.take()).isEmpty();
    store.update(image(VideoFormat.BGRX), WHOLE, List.of());
    assertThat(store.take().orElseThrow().damage()).containsExactly(WHOLE);
    assertThat(store.update(image(VideoFormat.BGRX), WHOLE, List.of())).isFalse();

    fill(new Rect(59, 10, 1, 3), 1);
    fill(new Rect(0, 89, 1, 1), 1);
    assertThat(store.update(image(VideoFormat.BGRX), WHOLE, List.of())).isTrue();
    assertThat(store.take().orElseThrow().damage())
        .containsExactly(new Rect(0, 10, 60, 3), new Rect(0, 89, 60, 1));
  }

  @Test
  void keepsReportedDamageNarrowAndAddsTheRowsThatItLeavesOut() {
    memory.clear();
    store.update(image(VideoFormat.BGRX), WHOLE, List.of());
    assertThat(store.take()).isPresent();

    var reported = new Rect(5, 10, 2, 3);
    fill(reported, 1);
    fill(new Rect(0, 89, 1, 1), 1);
    store.update(image(VideoFormat.BGRX), WHOLE, List.of(reported));
    assertThat(store.take().orElseThrow().damage())
        .containsExactly(reported, new Rect(0, 89, 60, 1));
  }

  @Test
  void putsRedFirst() {
    fill(WHOLE, 0x00332211);
    store.update(image(VideoFormat.RGBX), WHOLE, List.of());
    assertThat(store.take().orElseThrow().pixels()).containsOnly(0x112233);
  }
}
