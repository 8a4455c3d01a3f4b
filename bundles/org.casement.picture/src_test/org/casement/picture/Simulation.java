package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * A desk, a stage and its viewers. The stage is pumped only when it asks to be, as in the product.
 */
final class Simulation implements AutoCloseable {
  final Stage stage = new Stage();
  final List<SimulatedViewer> viewers = new ArrayList<>();
  Desk desk;
  long now = 1_000_000;
  private long deadline;

  Simulation(int width, int height, Random random) {
    desk = new Desk(width, height, random);
    capture();
  }

  SimulatedViewer join() {
    return join(1);
  }

  SimulatedViewer join(long delay) {
    var viewer = new SimulatedViewer(() -> now);
    viewer.delay = delay;
    viewers.add(viewer);
    stage.add(viewer.feed);
    deadline = stage.pump(now);
    return viewer;
  }

  void capture() {
    stage.show(desk.frame(), true, now);
    deadline = stage.pump(now);
  }

  /** Draws and captures 30 frames a second. */
  void animate(long millis, Runnable draw) throws Exception {
    for (long end = now + millis; now < end; pass(33)) {
      draw.run();
      capture();
    }
  }

  void pass(long millis) throws Exception {
    for (long end = now + millis; now < end; ) {
      now++;
      boolean heard = false;
      for (SimulatedViewer viewer : viewers) {
        int before = viewer.checksums.size();
        viewer.deliver();
        heard |= viewer.checksums.size() > before;
      }
      if (heard || now >= deadline) {
        deadline = stage.pump(now);
      }
    }
  }

  long checksum(Rect video) {
    return SimulatedViewer.checksum(new Frame(desk.width, desk.height, desk.pixels), video);
  }

  void assertExact(SimulatedViewer viewer) {
    assertThat(viewer.video).isEqualTo(Rect.EMPTY);
    assertThat(SimulatedViewer.checksum(viewer.shown, Rect.EMPTY)).isEqualTo(checksum(Rect.EMPTY));
  }

  @Override
  public void close() {
    stage.close();
  }
}
