package org.casement.platform.wayland.capture;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.platform.wayland.portal.SourceType;
import org.casement.screens.SourceId;

/**
 * What to ask the portal for. No id names a particular monitor or window, since only the user can.
 *
 * @param region the part of the monitor to show, in its pixels
 * @param key under which {@link RestoreTokens} has the user's earlier answer
 */
record Request(SourceInfo info, SourceType type, Optional<Rect> region, Optional<String> key) {
  /** The released identity of the one screen, which stored ids and masks depend on. */
  private static final String IDENTITY = "portal";

  static final SourceInfo SCREEN =
      new SourceInfo("screen:0", "Entire screen", 0, 0, true, IDENTITY);
  static final SourceInfo WINDOW = window("window:0");

  /** A virtual monitor is always new and empty, so one answer is good for all of them. */
  static final String VIRTUAL_KEY = "virtual";

  private static final Pattern WITH_KEY = Pattern.compile("((?:screen|region).*)/([0-9a-f]{16})");

  /** Parses a source id, which may end with a slash and a key. */
  static Request parse(String sourceId) throws CaptureException {
    Matcher parts = WITH_KEY.matcher(sourceId);
    String id = parts.matches() ? parts.group(1) : sourceId;
    Optional<String> key = parts.matches() ? Optional.of(parts.group(2)) : Optional.empty();
    if (id.equals("screen") || id.equals(SCREEN.id())) {
      return new Request(SCREEN, SourceType.MONITOR, Optional.empty(), key);
    }
    if (id.matches("window(:\\d+)?")) {
      return new Request(window(id), SourceType.WINDOW, Optional.empty(), Optional.empty());
    }
    if (SourceInfo.schemeOf(id).equals("program")) {
      throw new CaptureException(
          "Wayland does not tell which windows a program has, so it cannot be followed; share \"window\" or \"screen\", and pick one in the desktop's dialog.");
    }
    if (id.startsWith("window:title=")) {
      throw new CaptureException(
          "Wayland does not tell the titles of windows; share \"window\", and pick one in the desktop's dialog.");
    }
    if (id.startsWith("region") && SourceId.parse(id) instanceof SourceId.Region region) {
      Rect area = region.area();
      var info =
          new SourceInfo(id, "Region", area.width(), area.height(), true, id + " " + IDENTITY);
      return new Request(info, SourceType.MONITOR, Optional.of(area), key);
    }
    throw new CaptureException(
        "There is no source \"%s\"; under Wayland, share \"screen\" or \"window\", and pick one in the desktop's dialog."
            .formatted(sourceId));
  }

  static Request virtual(int width, int height) {
    return new Request(
        new SourceInfo("screen:virtual", "Virtual monitor", width, height, true),
        SourceType.VIRTUAL,
        Optional.empty(),
        Optional.of(VIRTUAL_KEY));
  }

  /** Returns the size that the compositor is to give the source, if it has none of its own. */
  Optional<Rect> size() {
    return Optional.of(new Rect(0, 0, info.width(), info.height()))
        .filter(any -> type == SourceType.VIRTUAL);
  }

  /** Returns the source id that has this key. */
  String idWith(String newKey) {
    return info.id() + "/" + newKey;
  }

  private static SourceInfo window(String id) {
    return new SourceInfo(id, "Window", 0, 0, true);
  }
}
