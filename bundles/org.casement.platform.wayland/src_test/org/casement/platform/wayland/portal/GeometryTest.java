package org.casement.platform.wayland.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
  @ParameterizedTest
  @CsvSource({
    "0 0, 800 600, 0 0, 800 600, true",
    "800 0, 800 600, 0 0, 800 600, false",
    "0 0, 800 600, 0 0, 1024 768, false",
    "-, 800 600, -, 800 600, false",
    "-, 800 600, 0 0, 800 600, false",
    "0 0, -, 0 0, -, false"
  })
  void onlyAPositionAndASizeTellAMonitor(
      String position, String size, String otherPosition, String otherSize, boolean same) {
    Geometry one = parse(position, size);
    Geometry other = parse(otherPosition, otherSize);
    assertThat(List.of(one.isSameMonitorAs(other), other.isSameMonitorAs(one))).containsOnly(same);
  }

  private static Geometry parse(String position, String size) {
    Map<String, Object> properties = new HashMap<>();
    Map.of("position", position, "size", size)
        .forEach(
            (key, pair) -> {
              if (!pair.equals("-")) {
                properties.put(key, Stream.of(pair.split(" ")).map(Integer::valueOf).toList());
              }
            });
    return Geometry.parse(properties);
  }
}
