package org.casement.capture;

import java.util.Objects;

/**
 * Describes a source.
 *
 * @param id a scheme and an optional argument, such as {@code window:42}
 * @param width physical pixels, or 0 if not known before the first frame
 * @param exact false if the pixels have already lost detail, as from a camera
 */
public record SourceInfo(String id, String title, int width, int height, boolean exact) {
  public SourceInfo {
    Objects.requireNonNull(id);
    Objects.requireNonNull(title);
  }

  public String scheme() {
    return schemeOf(id);
  }

  /** The part of a source id before its first colon. */
  public static String schemeOf(String sourceId) {
    int colon = sourceId.indexOf(':');
    return colon < 0 ? sourceId : sourceId.substring(0, colon);
  }
}
