package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.casement.picture.SimulatedViewer.Kind;
import org.casement.picture.codec.WireFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks what a viewer behind a far link gains from its cache, the pixel model and JPEG. */
class HistoryTest {
  private static final double RATE = 500;
  private static final Rect PHOTO = new Rect(0, 0, 640, 540);

  private final Simulation sim = new Simulation(960, 540, new Random(1));
  private final FakeScreen screen = sim.screen;
  private final SimulatedViewer viewer = sim.joinFar(RATE);

  @BeforeEach
  void settle() throws Exception {
    sim.advance(2000);
  }

  @AfterEach
  void close() {
    sim.close();
  }

  /** Draws once, waits until the viewer is exact, and returns how many bytes that took. */
  private long cost(Runnable draw) throws Exception {
    long before = viewer.bytesSent();
    draw.run();
    sim.capture();
    sim.advance(5000);
    sim.assertExact(viewer);
    return viewer.bytesSent() - before;
  }

  private void advanceToNextUpdate() throws Exception {
    int before = viewer.checksums.size();
    sim.capture();
    while (viewer.checksums.size() == before) {
      sim.advance(1);
    }
  }

  @Test
  void aPageThatWasShownBeforeCostsNextToNothingAndIsExactAtOnce() throws Exception {
    assertThat(cost(() -> screen.photo(PHOTO))).isGreaterThan(100_000);
    int[] page = screen.pixels.clone();
    cost(() -> screen.text(screen.bounds()));
    viewer.messages.clear();

    screen.restore(page, screen.bounds(), 0);
    advanceToNextUpdate();

    sim.assertExact(viewer);
    assertThat(viewer.bytesSent()).isLessThan(2_000);
  }

  @Test
  void scrollingBackIsRecalled() throws Exception {
    cost(() -> screen.photo(screen.bounds()));
    int[] page = screen.pixels.clone();
    cost(() -> screen.scroll(screen.bounds(), 0, -200));

    assertThat(cost(() -> screen.restore(page, screen.bounds(), 0))).isLessThan(2_000);
  }

  @Test
  void aPauseOrANewSourceEmptiesTheCache() throws Exception {
    long first = cost(() -> screen.photo(PHOTO));

    assertThat(cost(sim.distributor::clear)).isGreaterThan(first);
  }

  @Test
  void whatAMaskHidesIsNotRecalledWithThePageAroundIt() throws Exception {
    var mask = new Rect(130, 100, 30, 20);
    int[] page = screen.pixels.clone();
    cost(() -> screen.photo(screen.bounds()));
    List<Integer> seen = new ArrayList<>();
    viewer.onUpdate =
        update ->
            IntStream.range(130, 160)
                .forEach(x -> seen.add(update.picture().pixels()[104 * 960 + x]));

    long bytes =
        cost(
            () -> {
              screen.restore(page, screen.bounds(), 0);
              screen.fill(mask, 0);
            });

    assertThat(bytes).isLessThan(2_000);
    assertThat(seen).containsOnly(0);
  }

  @Test
  void aLargePhotographComesRoughBesideExactTextAndThenExactAtTheLinksRate() throws Exception {
    long start = sim.now;
    viewer.messages.clear();
    screen.text(screen.bounds());
    screen.photo(PHOTO);

    advanceToNextUpdate();

    assertThat(viewer.rough).isTrue();
    assertThat(sim.now - start).isLessThan(200);
    assertThat(SimulatedViewer.checksum(viewer.shown, PHOTO)).isEqualTo(sim.checksum(PHOTO));
    while (viewer.rough) {
      sim.advance(1);
    }
    sim.assertExact(viewer);
    assertThat(sim.now - start - viewer.delay).isLessThan((long) (1.5 * viewer.bytesSent() / RATE));
    assertThat(viewer.videoFrames).isEmpty();
  }

  @Test
  void aKeystrokeOvertakesRefinement() throws Exception {
    screen.photo(PHOTO);
    sim.capture();
    sim.advance(500);

    screen.fill(new Rect(900, 100, 8, 12), 0xabcdef);
    sim.capture();
    sim.advance(viewer.delay + 35);

    assertThat(viewer.shown.pixels()[100 * 960 + 900]).isEqualTo(0xabcdef);
    assertThat(viewer.rough).isTrue();
  }

  @Test
  void scrollingPhotographsStaysOutOfTheVideoLane() throws Exception {
    var random = new Random(2);
    sim.animate(
        3000,
        () -> {
          screen.scroll(screen.bounds(), 0, -100);
          screen.photo(new Rect(0, 440, 960, 100), random.nextInt() & 0x3f3f3f);
        });

    assertThat(viewer.videoFrames).isEmpty();
    assertThat(viewer.checksums.size()).isGreaterThan(60);
  }

  @Test
  void aShortTransitionStaysJpegAndAFilmBecomesVideo() throws Exception {
    sim.animate(300, () -> screen.photo(PHOTO));
    sim.advance(3000);
    assertThat(viewer.videoFrames).isEmpty();

    sim.animate(1000, () -> screen.photo(PHOTO));

    assertThat(viewer.video).isEqualTo(PHOTO);
    cost(() -> {});
  }

  @Test
  void drawingThatKeepsTheLinkFullBecomesVideo() throws Exception {
    viewer.bytesPerMilli = 40;

    sim.animate(4000, () -> screen.text(screen.bounds()));

    assertThat(viewer.video.isEmpty()).isFalse();
  }

  @Test
  void anAnimationSkipsFramesToLeaveRoomOnASlowLink() throws Exception {
    Runnable frame = () -> screen.text(new Rect(0, 0, 480, 270));
    long needed = cost(frame);
    // The link could just carry every frame.
    viewer.bytesPerMilli = needed / 30.0;
    sim.animate(1500, frame);
    viewer.messages.clear();

    sim.animate(2000, frame);

    assertThat(viewer.videoFrames).isEmpty();
    assertThat(viewer.bytesSent() / (2000 * viewer.bytesPerMilli)).isBetween(0.4, 0.65);
  }

  @Test
  void theSharpTextPresetIsNeverRough() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 0));
    screen.photo(PHOTO);

    advanceToNextUpdate();

    sim.assertExact(viewer);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aViewerGetsOnlyTheRecordsThatItHasAskedFor(Kind kind) throws Exception {
    SimulatedViewer other = sim.join(60, kind, WireFormat.CACHE_BYTES, true);
    other.bytesPerMilli = RATE;
    sim.advance(2000);

    cost(() -> screen.photo(PHOTO));

    sim.assertExact(other);
    int newest = other.bytesByRecord().keySet().stream().max(Integer::compare).orElseThrow();
    assertThat(newest).isEqualTo(new int[] {8, 12, 14}[kind.ordinal()]);
  }

  @Test
  void viewersOnALanShareOneEncodingAndOnlySoManyFarOnesGetTheirOwn() throws Exception {
    SimulatedViewer near = sim.join(1, Kind.CURRENT, WireFormat.CACHE_BYTES);
    var far = new SimulatedViewer[HistoryQuota.MAX_HISTORIES];
    Arrays.setAll(far, any -> sim.joinFar(RATE));
    sim.advance(2000);

    assertThat(near.decoder.hasHistory()).isFalse();
    assertThat(far).filteredOn(each -> !each.decoder.hasHistory()).hasSize(1);

    sim.distributor.remove(viewer.stream);
    screen.text(screen.anyRect());
    sim.capture();
    sim.advance(1000);

    assertThat(far).allMatch(each -> each.decoder.hasHistory());
    Arrays.stream(far).forEach(sim::assertExact);
  }
}
