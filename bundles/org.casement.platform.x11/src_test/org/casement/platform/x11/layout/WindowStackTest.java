package org.casement.platform.x11.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;
import org.casement.platform.x11.layout.WindowStack.Geometry;
import org.junit.jupiter.api.Test;

class WindowStackTest {
  @Test
  void aBorderBelongsToTheBoundsButNotToTheArea() {
    var stack = new WindowStack();
    stack.add(7, new Geometry(0, 0, 1, 1, 0));
    stack.move(7, new Geometry(10, 20, 100, 50, 3));
    stack.map(7, true);

    assertThat(stack.showing())
        .containsExactly(
            new TopLevel(7, new Rect(10, 20, 106, 56), new Rect(13, 23, 100, 50), true));
  }

  @Test
  void theMappedWindowsShowInTheirStackingOrder() {
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      var stack = new WindowStack();
      List<Integer> order = new ArrayList<>();
      Set<Integer> mapped = new HashSet<>();
      for (int step = 0; step < 25; step++) {
        Integer id = 1 + random.nextInt(5);
        if (!order.remove(id)) {
          stack.add(id, new Geometry(0, 0, 1, 1, 0));
          order.add(id);
        } else {
          int place = random.nextInt(order.size() + 1);
          stack.restack(id, place == 0 ? 0 : order.get(place - 1));
          order.add(place, id);
          if (mapped.add(id)) {
            stack.map(id, false);
          } else if (random.nextInt(4) == 0 && mapped.remove(id)) {
            stack.unmap(id);
          }
        }
        assertThat(stack.showing().stream().map(window -> (int) window.id()))
            .as("seed %s", seed)
            .containsExactlyElementsOf(order.stream().filter(mapped::contains).toList());
      }
    }
  }
}
