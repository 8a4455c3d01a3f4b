package org.casement.platform.wayland.portal;

import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;

/**
 * What the portal tells of a source's place on the desktop.
 *
 * @param area in logical pixels. It is empty if the portal gives no size, and at 0,0 if it gives no
 *     position
 * @param hasPosition false on Plasma before 6.6
 */
public record Geometry(Rect area, boolean hasPosition) {
  public static final Geometry UNKNOWN = new Geometry(Rect.EMPTY, false);

  /** Reads a stream's properties. */
  static Geometry parse(Map<?, ?> properties) {
    return new Geometry(
        new Rect(
            part(properties, "position", 0),
            part(properties, "position", 1),
            part(properties, "size", 0),
            part(properties, "size", 1)),
        properties.containsKey("position"));
  }

  /** Returns whether both are certainly one monitor. A size alone may be another monitor's too. */
  public boolean isSameMonitorAs(Geometry other) {
    return hasPosition && !area.isEmpty() && equals(other);
  }

  private static int part(Map<?, ?> properties, String key, int index) {
    return properties.get(key) instanceof List<?> pair ? (Integer) pair.get(index) : 0;
  }
}
