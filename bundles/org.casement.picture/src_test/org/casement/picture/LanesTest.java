package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanesTest {
  private static final Rect FILM = new Rect(101, 51, 481, 271);

  private final Simulation sim = new Simulation(960, 540, new Random(1));
  private final Desk desk = sim.desk;
  private final SimulatedViewer viewer = sim.join();

  @BeforeEach
  void settle() throws Exception {
    sim.pass(1000);
    viewer.messages.clear();
  }

  @AfterEach
  void close() {
    sim.close();
  }

  private void scroll() {
    desk.scroll(desk.bounds(), 0, -12);
  }

  @Test
  void aStillScreenSendsNothing() throws Exception {
    sim.animate(5000, () -> {});

    assertThat(viewer.messages).isEmpty();
    assertThat(viewer.videoFrames).isEmpty();
  }

  @Test
  void aFilmGoesAsVideoAmidExactTextAndIsExactSoonAfterItStops() throws Exception {
    sim.animate(1000, () -> desk.photo(FILM));
    long atOnset = viewer.bytesSent();
    sim.animate(
        2000,
        () -> {
          desk.photo(FILM);
          desk.scroll(new Rect(700, 0, 260, 540), 0, -12);
        });

    assertThat(viewer.video).isEqualTo(FILM);
    assertThat(viewer.checksums).last().isEqualTo(sim.checksum(FILM));
    assertThat(viewer.bytesSent() - atOnset).isLessThan(100_000);
    sim.pass(267);
    sim.assertExact(viewer);
  }

  @Test
  void aFilmThatTurnsIntoAPanGoesBackToTheExactLane() throws Exception {
    sim.animate(1000, () -> desk.photo(FILM));

    sim.animate(1500, () -> desk.scroll(FILM, -4, 0));

    assertThat(viewer.videoFrames).isNotEmpty();
    sim.assertExact(viewer);
  }

  @Test
  void eachRunHasAFrameSizeOfItsOwn() throws Exception {
    for (int run = 0; run < 10; run++) {
      sim.animate(500, () -> desk.photo(FILM));
      sim.pass(1000);
    }

    List<VideoLayout> runs = viewer.videoFrames.stream().distinct().toList();
    assertThat(runs).hasSize(10).extracting(VideoLayout::frameHeight).doesNotHaveDuplicates();
  }

  @Test
  void onceASliceIsOnItsWayNewPixelsComeOnlyInANewRun() throws Exception {
    viewer.bytesPerMilli = 200;
    sim.animate(4000, () -> desk.photo(FILM));
    while (viewer.video.equals(FILM)) {
      sim.pass(1);
    }
    VideoLayout old = viewer.videoFrames.get(viewer.videoFrames.size() - 1);
    viewer.videoFrames.clear();

    sim.animate(2000, () -> desk.photo(FILM));

    assertThat(viewer.videoFrames).isNotEmpty().doesNotContain(old);
  }

  @Test
  void videoShrinksToWhatStillMoves() throws Exception {
    var corner = new Rect(101, 51, 200, 150);
    sim.animate(1000, () -> desk.photo(FILM));

    sim.animate(4500, () -> desk.photo(corner));

    assertThat(viewer.video.contains(corner)).isTrue();
    assertThat(viewer.video.area()).isLessThan(FILM.area() / 3);
  }

  @Test
  void videoThatNeverPlaysGivesWayToTheExactLane() throws Exception {
    viewer.playsVideo = false;

    sim.animate(4000, () -> desk.photo(FILM));

    assertThat(viewer.videoFrames).isNotEmpty();
    assertThat(viewer.video).isEqualTo(Rect.EMPTY);
  }

  @Test
  void onlyTheViewerOnAThinLinkGetsVideoForText() throws Exception {
    SimulatedViewer far = sim.join(40);
    far.bytesPerMilli = 200;

    sim.animate(6000, () -> desk.text(desk.bounds()));

    assertThat(far.video.area()).isGreaterThan(desk.bounds().area() * 9 / 10);
    assertThat(viewer.videoFrames).isEmpty();
    sim.pass(3000);
    sim.assertExact(far);
  }

  @ParameterizedTest
  @CsvSource({"AUTOMATIC, false", "SMOOTH_MOTION, true"})
  void scrollingOnAThinLinkStaysSharpUnlessSmoothnessIsPreferred(Preset preset, boolean asVideo)
      throws Exception {
    sim.stage.setQuality(new Quality(preset, 0, 0, 0));
    SimulatedViewer far = sim.join(40);
    sim.pass(2000);
    far.bytesPerMilli = 55;

    sim.animate(8000, this::scroll);

    assertThat(far.video.isEmpty()).isNotEqualTo(asVideo);
  }

  @Test
  void aFrozenViewerCostsLittleAndCatchesUpInOneUpdate() throws Exception {
    SimulatedViewer lively = sim.join();
    viewer.frozen = true;
    sim.animate(10_000, this::scroll);
    sim.assertExact(lively);
    assertThat(viewer.bytesSent()).isLessThan(30_000);
    int before = viewer.checksums.size();

    viewer.frozen = false;
    sim.pass(1000);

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
      sim.pass(5);
    }

    assertThat(viewer.bytesSent()).isLessThan(inStep * 5 / 4);
  }

  @Test
  void aPatchIsCompressedOnceForAllViewers() {
    try (var encoder = new PatchEncoder()) {
      var scene = new Scene(desk.frame(), true, encoder);

      assertThat(scene.encode(new Patch(List.of(FILM), Rect.EMPTY)))
          .isSameAs(scene.encode(new Patch(List.of(FILM), Rect.EMPTY)));
    }
  }

  @Test
  void sharpTextNeverUsesVideoAndSmoothMotionUsesItForAnimatedText() throws Exception {
    sim.stage.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 0));
    sim.animate(2000, () -> desk.photo(FILM));
    assertThat(viewer.videoFrames).isEmpty();
    sim.pass(1000);

    sim.stage.setQuality(new Quality(Preset.SMOOTH_MOTION, 0, 0, 0));
    sim.animate(1000, () -> desk.text(FILM));

    assertThat(viewer.videoFrames).isNotEmpty();
  }

  @Test
  void aBitrateCapHoldsOnBothLanes() throws Exception {
    sim.stage.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 800));
    sim.animate(10_000, () -> desk.text(FILM));
    assertThat(viewer.bytesSent() * 8 / 10_000).isBetween(600L, 880L);

    sim.stage.setQuality(new Quality(Preset.AUTOMATIC, 0, 0, 800));
    sim.animate(5000, () -> desk.photo(FILM));

    assertThat(viewer.videoCap).isEqualTo(600);
  }

  @Test
  void liftingABitrateCapAppliesAtOnce() throws Exception {
    sim.stage.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 100));
    sim.animate(100, () -> desk.text(desk.bounds()));

    sim.stage.setQuality(Quality.DEFAULT);
    sim.animate(100, () -> {});

    sim.assertExact(viewer);
  }

  @Test
  void aHeightCapFollowsDamageAsAFreshShrinkWould() throws Exception {
    sim.stage.setQuality(new Quality(Preset.SHARP_TEXT, 0, 217, 0));
    sim.animate(2000, () -> desk.text(desk.anyRect()));
    sim.pass(1000);

    Frame fresh = Shrinker.fit(new Frame(960, 540, desk.pixels), 9999, 217);
    assertThat(viewer.shown.pixels()).isEqualTo(fresh.pixels());
  }

  @Test
  void anUnacknowledgedUpdateIsChasedAFewTimesOnly() throws Exception {
    viewer.frozen = true;
    desk.text(new Rect(0, 0, 8, 12));
    sim.capture();

    sim.pass(100);
    assertThat(viewer.messages).hasSize(4);
    sim.pass(60_000);
    assertThat(viewer.messages).hasSize(10);
  }
}
