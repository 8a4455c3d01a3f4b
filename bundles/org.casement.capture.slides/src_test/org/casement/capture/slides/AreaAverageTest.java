package org.casement.capture.slides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AreaAverageTest {
  @Test
  void eachPixelIsTheMeanOfTheAreaThatItCovers() {
    var random = new Random(1);
    for (int round = 0; round < 200; round++) {
      var from = new Size(random.nextInt(1, 14), random.nextInt(1, 14));
      var to = new Size(1 + random.nextInt(from.width()), 1 + random.nextInt(from.height()));
      int[] source = random.ints(from.area()).toArray();
      var average = new AreaAverage(from, to);
      for (int y = 0; y < from.height(); y++) {
        average.add(source, y * from.width());
      }
      int[] result = average.result().pixels();
      for (int i = 0; i < result.length; i++) {
        int shift = 8 * random.nextInt(3);
        assertThat((double) (result[i] >> shift & 255))
            .as("pixel %s of %s from %s", i, to, from)
            .isCloseTo(mean(source, from, to, i, shift), within(0.51));
      }
    }
  }

  /** Samples a grid so fine that the pixels of both sizes are made of its whole cells. */
  private static double mean(int[] source, Size from, Size to, int index, int shift) {
    double sum = 0;
    for (int y = 0; y < from.height(); y++) {
      for (int x = 0; x < from.width(); x++) {
        int row = (index / to.width() * from.height() + y) / to.height();
        int column = (index % to.width() * from.width() + x) / to.width();
        sum += source[row * from.width() + column] >> shift & 255;
      }
    }
    return sum / from.area();
  }
}
