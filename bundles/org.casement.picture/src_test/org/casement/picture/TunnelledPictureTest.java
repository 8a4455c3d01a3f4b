package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.casement.capture.Rect;
import org.casement.picture.codec.WireFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunnelledPictureTest {
  private static final int MODELLED = 12;
  private static final int JPEG = 13;
  private static final Rect FILM = new Rect(32, 32, 576, 320);

  private final Simulation sim = new Simulation(640, 400, new Random(1));

  @AfterEach
  void close() {
    sim.close();
  }

  private SimulatedViewer join(long roundTrip, double bytesPerMilli) throws Exception {
    SimulatedViewer viewer =
        sim.join(roundTrip, SimulatedViewer.Kind.CURRENT, WireFormat.CACHE_BYTES, true);
    viewer.bytesPerMilli = bytesPerMilli;
    viewer.stream.allow(8_000);
    sim.advance(2_000);
    return viewer;
  }

  /** A frame with a black bar across it, which is not photographic by itself. */
  private void drawFrame() {
    sim.screen.photo(FILM);
    sim.screen.fill(new Rect(FILM.x(), 160, FILM.width(), 64), (int) sim.now & 0xf);
  }

  @ParameterizedTest
  @CsvSource({"1200, 0", "1200, 130", "250, 0"})
  void aFilmStaysSmoothAndEndsExact(double bytesPerMilli, long extraDelay) throws Exception {
    SimulatedViewer viewer = join(60, bytesPerMilli);
    // As from decoding, and from a proxy that holds acknowledgements back.
    viewer.delay += extraDelay;
    sim.animate(2_000, this::drawFrame);
    int updates = viewer.checksums.size();
    int modelled = viewer.bytesByRecord().get(MODELLED);
    sim.animate(2_000, this::drawFrame);

    assertThat(viewer.checksums.size() - updates).isGreaterThan(2 * 20);
    assertThat(viewer.bytesByRecord()).containsEntry(MODELLED, modelled);
    assertThat(viewer.stream.demand().lagMillis()).isLessThan(150);
    assertThat(viewer.videoFrames).isEmpty();
    sim.advance(5_000);
    sim.assertExact(viewer);
  }

  @ParameterizedTest
  @CsvSource({"60, 150, 10", "60, 30, 1", "1, 150, 0"})
  void aFarKeystrokeAfterAPauseIsFollowedByAFullSegment(long roundTrip, long gap, int padded)
      throws Exception {
    SimulatedViewer viewer = join(roundTrip, 1_200);
    viewer.messages.clear();
    for (int key = 0; key < 10; key++) {
      sim.screen.fill(new Rect(8 * key, 0, 8, 12), key);
      sim.capture();
      sim.advance(gap);
    }
    assertThat(viewer.messages)
        .filteredOn(message -> message[0] == WireFormat.PADDING && message.length > 1_460)
        .hasSize(padded);
  }

  @Test
  void sharpTextKeepsAFilmExact() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 0));
    SimulatedViewer viewer = join(60, 1_200);
    sim.animate(1_000, this::drawFrame);
    assertThat(viewer.bytesByRecord()).doesNotContainKey(JPEG);
  }
}
