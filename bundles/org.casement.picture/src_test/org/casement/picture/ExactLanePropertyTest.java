package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;
import org.casement.picture.codec.PictureDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * After any sequence of changes, joins, stalls, evictions and resizes, each decoder ends up with
 * the source's picture.
 */
class ExactLanePropertyTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theJavaDecoderShowsOnlyWholePicturesInOrderAndEndsWithTheSource(int seed) throws Exception {
    List<Frame> history = new ArrayList<>();
    for (SimulatedViewer viewer : play(seed, history)) {
      int[] position = {0};
      var replay =
          new PictureDecoder(
              update -> {
                int serial = update.serial();
                Frame picture = update.picture();
                Rect video = update.run() == null ? Rect.EMPTY : update.run().visible();
                while (serial > 1
                    && !agrees(history.get(position[0]), picture, video, update.rough())) {
                  assertThat(++position[0]).as("update %s", serial).isLessThan(history.size());
                }
              });
      for (byte[] message : viewer.messages) {
        replay.receive(message);
      }
    }
  }

  @Test
  void theBrowsersDecoderShowsTheSameAfterEveryUpdate(@TempDir Path folder) throws Exception {
    Path recording = folder.resolve("recording");
    List<String> expected = new ArrayList<>();
    try (var out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(recording)))) {
      for (int seed = 100; seed < 120; seed++) {
        for (SimulatedViewer viewer : play(seed, new ArrayList<>())) {
          out.writeInt(0);
          for (byte[] message : viewer.messages) {
            out.writeInt(message.length);
            out.write(message);
          }
          viewer.checksums.forEach(checksum -> expected.add(checksum.toString()));
        }
      }
    }
    Path root = Path.of(System.getProperty("casement.root"));
    Path errors = folder.resolve("errors");
    // This npm runs the pinned Node, and first installs the viewer's packages if it has to.
    Process node =
        new ProcessBuilder(root.resolve("releng/lib/npm").toString(), "run", "--silent", "replay")
            .directory(root.resolve("bundles/org.casement.viewer").toFile())
            .redirectInput(recording.toFile())
            .redirectError(errors.toFile())
            .start();
    List<String> checksums = node.inputReader().lines().toList();

    assertThat(checksums).as(Files.readString(errors)).hasSizeGreaterThan(1000).isEqualTo(expected);
  }

  private static boolean agrees(Frame source, Frame shown, Rect video, boolean rough) {
    if (!source.bounds().equals(shown.bounds())) {
      return false;
    }
    return rough ? agreesRoughly(source, shown, video) : agreesExactly(source, shown, video);
  }

  /** JPEG keeps the mean colour of each small area. */
  private static boolean agreesRoughly(Frame source, Frame shown, Rect video) {
    int columns = shown.width() / 16 + 1;
    int[] errors = new int[3 * columns * (shown.height() / 16 + 1)];
    for (Rect rect : Region.of(shown.bounds()).minus(video).rects()) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        for (int x = rect.x(), i = y * shown.width() + x; x < rect.right(); x++, i++) {
          for (int shift = 0; shift < 24; shift += 8) {
            errors[3 * (y / 16 * columns + x / 16) + shift / 8] +=
                (source.pixels()[i] >> shift & 0xff) - (shown.pixels()[i] >> shift & 0xff);
          }
        }
      }
    }
    return Arrays.stream(errors).allMatch(sum -> Math.abs(sum) <= 16 * 256);
  }

  private static boolean agreesExactly(Frame source, Frame shown, Rect video) {
    for (Rect rect : Region.of(shown.bounds()).minus(video).rects()) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        for (int i = y * shown.width() + rect.x(), end = i + rect.width(); i < end; i++) {
          if ((source.pixels()[i] & 0xffffff) != shown.pixels()[i]) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static List<SimulatedViewer> play(int seed, List<Frame> history) throws Exception {
    var random = new Random(seed * 7919L);
    try (var sim = new Simulation(200 + random.nextInt(250), 150 + random.nextInt(150), random)) {
      history.add(snapshot(sim.screen));
      join(sim, random);
      for (int step = 0; step < 25; step++) {
        disturb(sim, random);
        Runnable draw = drawing(sim.screen, history, random);
        for (int repeat = random.nextInt(7); repeat >= 0; repeat--) {
          draw.run();
          history.add(snapshot(sim.screen));
          sim.capture();
          sim.advance(random.nextInt(random.nextInt(6) == 0 ? 400 : 40));
        }
      }
      sim.viewers.forEach(viewer -> viewer.frozen = false);
      sim.advance(90_000);
      sim.viewers.forEach(sim::assertExact);
      return sim.viewers;
    }
  }

  /** Small caches evict within a few steps. */
  private static SimulatedViewer join(Simulation sim, Random random) {
    var kind = SimulatedViewer.Kind.values()[Math.min(2, random.nextInt(5))];
    int cacheBytes = random.nextInt(8) == 0 ? 0 : 100_000 << random.nextInt(6);
    SimulatedViewer viewer = sim.join(random.nextInt(80), kind, cacheBytes, random.nextInt(4) == 0);
    viewer.paces = random.nextBoolean();
    viewer.bytesPerMilli = 50 << random.nextInt(7);
    return viewer;
  }

  private static void disturb(Simulation sim, Random random) {
    SimulatedViewer someone = sim.viewers.get(random.nextInt(sim.viewers.size()));
    switch (random.nextInt(14)) {
      case 0 -> join(sim, random).playsVideo = random.nextBoolean();
      case 1, 2 -> someone.frozen = !someone.frozen;
      case 3 -> someone.bytesPerMilli = 20 << random.nextInt(9);
      case 4 ->
          sim.screen = new FakeScreen(1 + random.nextInt(450), 1 + random.nextInt(300), random);
      case 5 ->
          sim.distributor.setQuality(new Quality(Preset.values()[random.nextInt(4)], 0, 0, 0));
      case 6 -> sim.distributor.clear();
      case 7 -> someone.paces = !someone.paces;
      case 8 -> someone.delay = random.nextInt(3) * 20;
      default -> {}
    }
  }

  private static Runnable drawing(FakeScreen screen, List<Frame> history, Random random) {
    Rect area = random.nextBoolean() ? screen.anyRect() : screen.anyRect().span(screen.anyRect());
    int dx = random.nextInt(41) - 20;
    int dy = random.nextInt(41) - 20;
    Frame earlier = history.get(random.nextInt(history.size()));
    int[] pixels =
        earlier.bounds().equals(screen.bounds()) ? earlier.pixels() : screen.pixels.clone();
    return switch (random.nextInt(12)) {
      case 0 -> () -> screen.text(screen.anyRect());
      case 1 -> () -> screen.fill(screen.anyRect(), random.nextInt());
      case 2 -> () -> screen.photo(area, random.nextInt() & 0x7f7f7f);
      case 3 -> () -> screen.scroll(area, 0, dy);
      case 4 -> () -> screen.scroll(area, dx, 0);
      case 5 -> () -> screen.drag(area, dx, dy);
      case 6 -> () -> screen.scroll(screen.anyRect().span(screen.anyRect()), 0, dy);
      case 7 -> () -> screen.restore(pixels, screen.bounds(), 0);
      case 8, 9 -> () -> screen.restore(pixels, area, dy);
      case 10 -> () -> screen.photo(screen.bounds(), random.nextInt() & 0x7f7f7f);
      default ->
          () -> {
            screen.scroll(screen.bounds(), 0, dy);
            screen.photo(area);
          };
    };
  }

  private static Frame snapshot(FakeScreen screen) {
    return new Frame(screen.width, screen.height, screen.pixels.clone());
  }
}
