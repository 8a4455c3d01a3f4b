package org.casement.capture.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CroppedCaptureTest {
  /** A screen of 4 by 3 pixels, numbered row by row. */
  private static final class FakeScreen implements Capture {
    Optional<Frame> frame = Optional.of(new Frame(4, 3, IntStream.range(0, 12).toArray()));
    boolean closed;

    @Override
    public SourceInfo info() {
      return new SourceInfo("screen:0", "Entire screen", 0, 0, false, "DP1");
    }

    @Override
    public Optional<Frame> grab() {
      return frame;
    }

    @Override
    public Optional<String> whyNoPicture() {
      return Optional.of("The monitor is off.");
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private final FakeScreen screen = new FakeScreen();

  private Capture open(String id) throws CaptureException {
    return new CroppedCapture(id, CroppedCapture.areaOf(id), screen);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "region:1,1,2,2 | 2 | 5 6 9 10",
        "region:3,0,1,3 | 1 | 3 7 11",
        "region:0,2,4,1 | 4 | 8 9 10 11"
      })
  void aFrameHoldsOnlyTheRegionsPixels(String id, int width, String pixels)
      throws CaptureException {
    Frame frame = open(id).grab().orElseThrow();

    assertThat(frame.width()).isEqualTo(width);
    assertThat(frame.pixels())
        .containsExactly(Stream.of(pixels.split(" ")).mapToInt(Integer::parseInt).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"region", "region:1,2,3", "region:0,0,0,1", "region:0,0,-1,1"})
  void aMalformedIdIsRejected(String id) {
    assertThatThrownBy(() -> open(id)).hasMessageContaining("write region:X,Y,W,H");
  }

  @Test
  void aRegionIsRefusedWhereItCouldLieOnAnotherScreen() throws CaptureException {
    CroppedCapture.requireKnownOrigin(1, false);
    CroppedCapture.requireKnownOrigin(2, true);

    assertThatThrownBy(() -> CroppedCapture.requireKnownOrigin(2, false))
        .hasMessageContaining("which of the 2 screens");
  }

  @ParameterizedTest
  @ValueSource(strings = {"region:3,0,2,2", "region:-1,0,2,2"})
  void aRegionThatReachesPastTheScreenFailsWithTheScreensSize(String id) throws CaptureException {
    Capture capture = open(id);

    assertThatThrownBy(capture::grab)
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining("4x3");
  }

  @Test
  void theLastPictureIsNotRepeatedOnceTheScreenHasNone() throws CaptureException {
    Capture capture = open("region:0,0,1,1");
    assertThat(capture.grab()).isPresent();

    screen.frame = Optional.empty();

    assertThat(capture.grab()).isEmpty();
    assertThat(capture.whyNoPicture()).contains("The monitor is off.");
  }

  @Test
  void theIdentityIncludesTheScreensAndClosingClosesTheScreen() throws CaptureException {
    try (Capture capture = open("region:0,0,2,1")) {
      assertThat(capture.info())
          .isEqualTo(new SourceInfo("region:0,0,2,1", "Region", 2, 1, false, "region:0,0,2,1 DP1"));
    }
    assertThat(screen.closed).isTrue();
  }
}
