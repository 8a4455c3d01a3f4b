package org.casement.room.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.junit.jupiter.api.Test;

class MaskedCaptureTest implements Capture, Mask, Mask.Cover {
  private static final int SIDE = 16;

  private final int[] pixels = new int[SIDE * SIDE];
  private final List<Mask> masks = new ArrayList<>(List.of(this));
  private final Capture masked = new MaskedCapture(this, masks, () -> {}, closed -> {});
  private Rect damage = new Rect(0, 0, SIDE, SIDE);
  private List<Rect> hidden = List.of();

  @Test
  void followingTheDamageGivesTheSourceWithBlackOnIt() throws CaptureException {
    var random = new Random(1);
    Supplier<Rect> anywhere =
        () ->
            new Rect(
                random.nextInt(20) - 4,
                random.nextInt(20) - 4,
                random.nextInt(9),
                random.nextInt(9));
    int[] followed = new int[pixels.length];
    for (int step = 1; step < 2_000; step++) {
      int colour = step;
      within(damage).forEach(at -> pixels[at] = colour);
      int[] source = pixels.clone();
      int[] expected = pixels.clone();
      hidden =
          random.nextBoolean()
              ? hidden
              : Stream.generate(anywhere).limit(random.nextInt(3)).toList();
      hidden.forEach(rect -> within(rect).forEach(at -> expected[at] = 0));
      Frame frame = masked.grab().orElseThrow();
      frame.damage().forEach(rect -> within(rect).forEach(at -> followed[at] = frame.pixels()[at]));
      assertThat(List.of(frame.pixels(), followed, pixels))
          .containsExactly(expected, expected, source);
      damage = anywhere.get();
    }
  }

  @Test
  void thePictureEndsWithAMaskThatWasHidingSomething() throws CaptureException {
    hidden = List.of(new Rect(0, 0, 1, 1));
    masked.grab();
    masks.clear();
    assertThatThrownBy(masked::grab).hasMessageContaining("was hiding");
  }

  private static IntStream within(Rect rect) {
    return IntStream.range(0, SIDE * SIDE)
        .filter(at -> rect.contains(new Rect(at % SIDE, at / SIDE, 1, 1)));
  }

  @Override
  public SourceInfo info() {
    return new SourceInfo("test", "Test", SIDE, SIDE, true);
  }

  @Override
  public Optional<Frame> grab() {
    return Optional.of(new Frame(SIDE, SIDE, pixels, List.of(damage)));
  }

  @Override
  public Cover open(SourceInfo source, Optional<Place> place, Runnable changed) {
    return this;
  }

  @Override
  public List<Rect> hidden(Rect frame, Optional<Place> place) {
    return hidden;
  }

  @Override
  public void close() {}
}
