package org.casement.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.UUID;

/**
 * Describes a source.
 *
 * @param id a scheme and an optional argument, such as {@code window:42}
 * @param width physical pixels, or 0 if not known before the first frame
 * @param exact false if the pixels have already lost detail, as from a camera
 * @param identity for an id that may later name something else, as a place in a list does: any text
 *     that only this source has, such as a serial number. Otherwise empty. A provider gives the
 *     same one in its list and in the open capture
 */
public record SourceInfo(
    String id, String title, int width, int height, boolean exact, String identity) {
  public SourceInfo {
    Objects.requireNonNull(id);
    Objects.requireNonNull(title);
    Objects.requireNonNull(identity);
  }

  /** For a source whose id always means the same thing. */
  public SourceInfo(String id, String title, int width, int height, boolean exact) {
    this(id, title, width, height, exact, "");
  }

  public String scheme() {
    return schemeOf(id);
  }

  /**
   * An id to keep for later. A room opens this very source by it, whatever its id has become, or
   * refuses. Providers are never given one.
   */
  public String stableId() {
    return identity.isEmpty()
        ? id
        : id + "@" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().replace("-", "");
  }

  /** The part of a source id before its first colon. */
  public static String schemeOf(String sourceId) {
    int colon = sourceId.indexOf(':');
    return colon < 0 ? sourceId : sourceId.substring(0, colon);
  }
}
