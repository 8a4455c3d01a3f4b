package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.codec.Patch;
import org.casement.picture.codec.PatchEncoder;
import org.casement.transport.VideoLayout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks which lane carries what, for different content, links and presets. */
class LanesTest {
  private static final Rect FILM = new Rect(101, 51, 481, 271);

  private final Simulation sim = new Simulation(960, 540, new Random(1));
  private final FakeScreen screen = sim.screen;
  private final SimulatedViewer viewer = sim.join();

  @BeforeEach
  void settle() throws Exception {
    sim.advance(1000);
    viewer.messages.clear();
  }

  @AfterEach
  void close() {
    sim.close();
  }

  private void scroll() {
    screen.scroll(screen.bounds(), 0, -12);
  }

  @Test
  void aStillScreenSendsNothing() throws Exception {
    sim.animate(5000, () -> {});

    assertThat(viewer.messages).isEmpty();
    assertThat(viewer.videoFrames).isEmpty();
  }

  @Test
  void aFilmGoesAsVideoAmidExactTextAndIsExactSoonAfterItStops() throws Exception {
    sim.animate(1000, () -> screen.photo(FILM));
    long atOnset = viewer.bytesSent();
    sim.animate(
        2000,
        () -> {
          screen.photo(FILM);
          screen.scroll(new Rect(700, 0, 260, 540), 0, -12);
        });

    assertThat(viewer.video).isEqualTo(FILM);
    assertThat(viewer.checksums).last().isEqualTo(sim.checksum(FILM));
    assertThat(viewer.bytesSent() - atOnset).isLessThan(100_000);
    sim.advance(267);
    sim.assertExact(viewer);
  }

  @Test
  void somethingThatFloatsOverScrollingPhotographsIsNoFilm() throws Exception {
    var floating = new Rect(400, 200, 120, 110);
    screen.photo(screen.bounds());
    sim.capture();
    sim.advance(1000);
    int[] page = screen.pixels.clone();

    sim.animate(
        600,
        () -> {
          screen.scroll(screen.bounds(), 0, -40);
          screen.photo(new Rect(0, 500, 960, 40));
          screen.restore(page, floating, 0);
        });

    assertThat(viewer.videoFrames).isEmpty();
  }

  @Test
  void aFilmThatTurnsIntoAPanGoesBackToTheExactLane() throws Exception {
    sim.animate(1000, () -> screen.photo(FILM));

    sim.animate(1500, () -> screen.scroll(FILM, -4, 0));

    assertThat(viewer.videoFrames).isNotEmpty();
    sim.assertExact(viewer);
  }

  @Test
  void eachRunHasAFrameSizeOfItsOwn() throws Exception {
    for (int run = 0; run < 10; run++) {
      sim.animate(500, () -> screen.photo(FILM));
      sim.advance(1000);
    }

    List<VideoLayout> runs = viewer.videoFrames.stream().distinct().toList();
    assertThat(runs).hasSize(10).extracting(VideoLayout::frameHeight).doesNotHaveDuplicates();
  }

  @Test
  void onceASliceIsInFlightNewPixelsComeOnlyInANewRun() throws Exception {
    viewer.bytesPerMilli = 200;
    sim.animate(4000, () -> screen.photo(FILM));
    while (viewer.video.equals(FILM)) {
      sim.advance(1);
    }
    VideoLayout old = viewer.videoFrames.get(viewer.videoFrames.size() - 1);
    viewer.videoFrames.clear();

    sim.animate(2000, () -> screen.photo(FILM));

    assertThat(viewer.videoFrames).isNotEmpty().doesNotContain(old);
  }

  @Test
  void videoShrinksToWhatStillMoves() throws Exception {
    var corner = new Rect(101, 51, 200, 150);
    sim.animate(1000, () -> screen.photo(FILM));

    sim.animate(4500, () -> screen.photo(corner));

    assertThat(viewer.video.contains(corner)).isTrue();
    assertThat(viewer.video.area()).isLessThan(FILM.area() / 3);
  }

  @Test
  void videoThatNeverPlaysFallsBackToTheExactLane() throws Exception {
    viewer.playsVideo = false;

    sim.animate(4000, () -> screen.photo(FILM));

    assertThat(viewer.videoFrames).isNotEmpty();
    assertThat(viewer.video).isEqualTo(Rect.EMPTY);
  }

  @Test
  void onlyTheViewerOnASlowLinkGetsVideoForText() throws Exception {
    SimulatedViewer far = sim.join(40);
    far.bytesPerMilli = 200;

    sim.animate(6000, () -> screen.text(screen.bounds()));

    assertThat(far.video.area()).isGreaterThan(screen.bounds().area() * 9 / 10);
    assertThat(viewer.videoFrames).isEmpty();
    sim.advance(3000);
    sim.assertExact(far);
  }

  @ParameterizedTest
  @CsvSource({"AUTOMATIC, false", "SMOOTH_MOTION, true"})
  void scrollingOnASlowLinkStaysSharpUnlessSmoothnessIsPreferred(Preset preset, boolean asVideo)
      throws Exception {
    sim.distributor.setQuality(new Quality(preset, 0, 0, 0));
    SimulatedViewer far = sim.join(40);
    sim.advance(2000);
    far.bytesPerMilli = 55;

    sim.animate(8000, this::scroll);

    assertThat(far.video.isEmpty()).isNotEqualTo(asVideo);
  }

  @Test
  void aFrozenViewerCostsLittleAndCatchesUpInOneUpdate() throws Exception {
    SimulatedViewer responsive = sim.join();
    viewer.frozen = true;
    sim.animate(10_000, this::scroll);
    sim.assertExact(responsive);
    assertThat(viewer.bytesSent()).isLessThan(30_000);
    int before = viewer.checksums.size();

    viewer.frozen = false;
    sim.advance(1000);

    sim.assertExact(viewer);
    assertThat(viewer.checksums.size() - before).isLessThan(10);
  }

  @Test
  void aViewerThatSkipsFramesStillGetsScrollingAsAMove() throws Exception {
    sim.animate(2000, this::scroll);
    long inStep = viewer.bytesSent();
    viewer.messages.clear();

    for (int round = 0; round < 6; round++) {
      viewer.frozen = true;
      sim.animate(330, this::scroll);
      viewer.frozen = false;
      sim.advance(5);
    }

    assertThat(viewer.bytesSent()).isLessThan(inStep * 5 / 4);
  }

  @Test
  void aPatchIsCompressedOnceForAllViewers() {
    try (var encoder = new PatchEncoder()) {
      var shared = new SharedPicture(screen.frame(), true, encoder);

      assertThat(shared.encode(new Patch(List.of(FILM), Rect.EMPTY)))
          .isSameAs(shared.encode(new Patch(List.of(FILM), Rect.EMPTY)));
    }
  }

  @Test
  void sharpTextNeverUsesVideoAndSmoothMotionUsesItForAnimatedText() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 0));
    sim.animate(2000, () -> screen.photo(FILM));
    assertThat(viewer.videoFrames).isEmpty();
    sim.advance(1000);

    sim.distributor.setQuality(new Quality(Preset.SMOOTH_MOTION, 0, 0, 0));
    sim.animate(1000, () -> screen.text(FILM));

    assertThat(viewer.videoFrames).isNotEmpty();
  }

  @Test
  void aBitrateCapHoldsOnBothLanes() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 800));
    sim.animate(10_000, () -> screen.text(FILM));
    assertThat(viewer.bytesSent() * 8 / 10_000).isBetween(600L, 880L);

    sim.distributor.setQuality(new Quality(Preset.AUTOMATIC, 0, 0, 800));
    sim.animate(5000, () -> screen.photo(FILM));

    assertThat(viewer.videoCap).isEqualTo(600);
  }

  @Test
  void liftingABitrateCapAppliesAtOnce() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 100));
    sim.animate(100, () -> screen.text(screen.bounds()));

    sim.distributor.setQuality(Quality.DEFAULT);
    sim.animate(100, () -> {});

    sim.assertExact(viewer);
  }

  @Test
  void aHeightCapFollowsDamageAsAFreshShrinkWould() throws Exception {
    sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 217, 0));
    sim.animate(2000, () -> screen.text(screen.anyRect()));
    sim.advance(1000);

    Frame fresh =
        Shrinker.fitting(screen.bounds(), 9999, 217, Kernel.QUICK)
            .shrink(new Frame(960, 540, screen.pixels));
    assertThat(viewer.shown.pixels()).isEqualTo(fresh.pixels());
  }

  @Test
  void aPreviewFollowsDamageAsAFreshOneWould() throws Exception {
    sim.animate(
        500,
        () -> {
          screen.text(screen.anyRect());
          sim.distributor.preview(300, 300);
        });
    sim.advance(1000);

    Preview fresh =
        new PreviewRenderer().render(new Frame(960, 540, screen.pixels), 300, 300, null);
    assertThat(sim.distributor.preview(300, 300).orElseThrow().picture().pixels())
        .isEqualTo(fresh.picture().pixels());
  }

  @Test
  void anUnacknowledgedUpdateGetsOnlyAFewTailProbes() throws Exception {
    viewer.frozen = true;
    screen.text(new Rect(0, 0, 8, 12));
    sim.capture();

    sim.advance(100);
    assertThat(viewer.messages).hasSize(4);
    sim.advance(60_000);
    assertThat(viewer.messages).hasSize(10);
  }
}
