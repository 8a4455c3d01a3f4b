package org.casement.picture.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class RegionTest {
  @Test
  void behavesAsASetOfPixels() {
    var random = new Random(1);
    Region region = Region.EMPTY;
    var model = new BitSet();
    for (int step = 0; step < 3000; step++) {
      var rect =
          new Rect(random.nextInt(60), random.nextInt(60), random.nextInt(40), random.nextInt(40));
      switch (random.nextInt(7)) {
        case 0 -> {
          region = region.within(rect);
          model.and(pixels(Region.of(rect)));
        }
        case 1, 2 -> {
          region = region.minus(rect);
          model.andNot(pixels(Region.of(rect)));
        }
        default -> {
          region = region.union(rect);
          model.or(pixels(Region.of(rect)));
        }
      }
      assertThat(pixels(region)).isEqualTo(model);
      assertThat(region.area()).isEqualTo(model.cardinality());
    }
  }

  @Test
  void aSpeckledRegionIsSimplifiedToOneThatCoversIt() {
    Region specks =
        Region.of(
            IntStream.range(0, 2500)
                .mapToObj(i -> new Rect(i % 50 * 2, i / 50 * 2, 1, 1))
                .toList());

    assertThat(specks.simplified().rects()).containsExactly(specks.bounds());
  }

  private static BitSet pixels(Region region) {
    var set = new BitSet();
    for (Rect rect : region.rects()) {
      IntStream.range(rect.y(), rect.bottom())
          .forEach(y -> set.set(y * 100 + rect.x(), y * 100 + rect.right()));
    }
    return set;
  }
}
