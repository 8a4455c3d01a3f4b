package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class CursorWriterTest {
  private static final Cursor.Shape SHAPE = new Cursor.Shape(1, 1, 0, 0, new int[] {-1});

  @Test
  void theCursorOvertakesAPageAndNeverGoesBackWhateverBecomesOfItsProbes() throws Exception {
    for (int seed = 0; seed < 10; seed++) {
      var random = new Random(seed);
      try (var sim = new Simulation(320, 240, random)) {
        sim.distributor.setQuality(new Quality(Preset.SHARP_TEXT, 0, 0, 0));
        SimulatedViewer viewer = sim.joinFar(100);
        sim.distributor.moveCursor(new Cursor(0, 0, SHAPE));
        sim.advance(2000);
        sim.screen.photo(new Rect(0, 0, 320, 240));
        int updates = viewer.checksums.size();
        int shown = 0;

        for (int x = 1; x <= 200; x++) {
          sim.distributor.moveCursor(new Cursor(x, 0, SHAPE));
          sim.capture();
          sim.advance(10);
          Collections.shuffle(viewer.probes, random);
          if (!viewer.probes.isEmpty() && random.nextBoolean()) {
            viewer.decoder.receiveProbe(viewer.probes.remove(0));
          }
          assertThat(viewer.decoder.cursor().x()).isGreaterThanOrEqualTo(shown);
          shown = viewer.decoder.cursor().x();
          if (x == 20) {
            assertThat(viewer.checksums).hasSize(updates);
            assertThat(shown).isPositive();
          }
        }
        sim.advance(1000);
        viewer.probes.forEach(viewer.decoder::receiveProbe);

        assertThat(viewer.decoder.cursor().x()).isEqualTo(200);
      }
    }
  }
}
