package org.casement.platform.wayland.portal;

import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;

/**
 * Describes what the user has picked.
 *
 * @param node its id in PipeWire
 * @param type a {@link SourceType#bit}, or 0 if the portal does not say
 */
public record StreamInfo(int node, int type, Geometry geometry) {
  /** Returns the streams among the results of {@code Start}. */
  static List<StreamInfo> allIn(Map<?, ?> results) {
    return results.get("streams") instanceof List<?> streams
        ? streams.stream().map(stream -> parse((List<?>) stream)).toList()
        : List.of();
  }

  public Rect area() {
    return geometry.area();
  }

  /** Returns false if the portal says that this is something else. */
  public boolean mayBe(SourceType wanted) {
    return type == 0 || type == wanted.bit;
  }

  private static StreamInfo parse(List<?> stream) {
    var properties = (Map<?, ?>) stream.get(1);
    return new StreamInfo(
        (Integer) stream.get(0),
        Portal.number(properties, "source_type"),
        Geometry.parse(properties));
  }
}
