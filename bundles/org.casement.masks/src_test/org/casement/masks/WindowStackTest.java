package org.casement.masks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class WindowStackTest {
  private static final int SIDE = 24;

  @Test
  void exactlyTheUncoveredPixelsAreVisible() {
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      var stack = new WindowStack();
      List<Integer> order = new ArrayList<>();
      Map<Integer, Rect> bounds = new HashMap<>();
      Set<Integer> hidden = new HashSet<>();
      for (int step = 0; step < 25; step++) {
        Integer id = 1 + random.nextInt(5);
        var rect =
            new Rect(
                random.nextInt(12),
                random.nextInt(12),
                1 + random.nextInt(12),
                1 + random.nextInt(12));
        if (!order.contains(id)) {
          stack.add(id, rect, true);
          order.add(id);
        } else {
          order.remove(id);
          int place = random.nextInt(order.size() + 1);
          boolean shown = random.nextInt(4) > 0;
          stack.move(id, rect);
          stack.restack(id, place == 0 ? 0 : order.get(place - 1));
          stack.setMapped(id, shown);
          order.add(place, id);
          hidden.remove(id);
          hidden.addAll(shown ? List.of() : List.of(id));
        }
        bounds.put(id, rect);
        // Window 5 is transparent.
        List<Rect> visible =
            stack.visible(
                new WindowStack.WindowPart(1, WindowTracker.WHOLE),
                above -> above == 5 ? List.of() : List.of(WindowTracker.WHOLE));
        for (int at = 0; at < SIDE * SIDE; at++) {
          var pixel = new Rect(at % SIDE, at / SIDE, 1, 1);
          int top =
              order.stream()
                  .filter(
                      each ->
                          each != 5 && !hidden.contains(each) && bounds.get(each).contains(pixel))
                  .reduce(0, (lower, upper) -> upper);
          if (visible.stream().anyMatch(part -> part.contains(pixel)) != (top == 1)) {
            throw new AssertionError("Seed " + seed + ", pixel " + pixel);
          }
        }
      }
    }
  }
}
