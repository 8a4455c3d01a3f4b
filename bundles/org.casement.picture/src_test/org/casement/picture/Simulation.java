package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.codec.WireFormat;

/**
 * Runs a fake screen, a distributor and its viewers on a simulated clock. As in the product, the
 * distributor sends only after an event or at the deadline that it has asked for.
 */
final class Simulation implements AutoCloseable {
  final FrameDistributor distributor = new FrameDistributor();
  final List<SimulatedViewer> viewers = new ArrayList<>();
  FakeScreen screen;
  long now = 1_000_000;
  private long deadline;

  Simulation(int width, int height, Random random) {
    screen = new FakeScreen(width, height, random);
    capture();
  }

  SimulatedViewer join() {
    return join(1);
  }

  SimulatedViewer join(long delay) {
    return join(delay, SimulatedViewer.Kind.VERSION_1, 0);
  }

  /** Joins a current viewer behind a far link whose connection paces its messages. */
  SimulatedViewer joinFar(double bytesPerMilli) {
    SimulatedViewer viewer = join(60, SimulatedViewer.Kind.CURRENT, WireFormat.CACHE_BYTES);
    viewer.paces = true;
    viewer.bytesPerMilli = bytesPerMilli;
    return viewer;
  }

  SimulatedViewer join(long delay, SimulatedViewer.Kind kind, int cacheBytes) {
    return join(delay, kind, cacheBytes, false);
  }

  SimulatedViewer join(long delay, SimulatedViewer.Kind kind, int cacheBytes, boolean isTunnel) {
    var viewer = new SimulatedViewer(() -> now, kind, cacheBytes, isTunnel);
    viewer.delay = delay;
    viewers.add(viewer);
    distributor.add(viewer.stream);
    deadline = distributor.sendDue(now);
    return viewer;
  }

  void capture() {
    distributor.show(screen.frame(), true, now);
    deadline = distributor.sendDue(now);
  }

  /** Draws and captures 30 frames a second. */
  void animate(long millis, Runnable draw) throws Exception {
    for (long end = now + millis; now < end; advance(33)) {
      draw.run();
      capture();
    }
  }

  void advance(long millis) throws Exception {
    for (long end = now + millis; now < end; ) {
      now++;
      boolean acknowledged = false;
      for (SimulatedViewer viewer : viewers) {
        int before = viewer.checksums.size();
        viewer.deliver();
        acknowledged |= viewer.checksums.size() > before;
      }
      if (acknowledged || now >= deadline) {
        deadline = distributor.sendDue(now);
      }
    }
  }

  long checksum(Rect video) {
    return SimulatedViewer.checksum(new Frame(screen.width, screen.height, screen.pixels), video);
  }

  void assertExact(SimulatedViewer viewer) {
    assertThat(viewer.video).isEqualTo(Rect.EMPTY);
    assertThat(viewer.rough).isFalse();
    assertThat(SimulatedViewer.checksum(viewer.shown, Rect.EMPTY)).isEqualTo(checksum(Rect.EMPTY));
  }

  @Override
  public void close() {
    distributor.close();
  }
}
