package org.casement.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.UUID;

/**
 * Describes a source of pictures.
 *
 * @param id a scheme and an optional argument, such as {@code window:42}
 * @param title the name that users see
 * @param width in physical pixels, like {@code height}; 0 if it is not known before the first frame
 * @param exact false if the pixels have already lost detail, as a camera's have
 * @param identity any text that only this source has, such as a serial number. Give one if the id
 *     may later name another source, as an index into a list does; otherwise leave it empty. A
 *     provider must give the same identity in its list and in the open capture
 */
public record SourceInfo(
    String id, String title, int width, int height, boolean exact, String identity) {
  public SourceInfo {
    Objects.requireNonNull(id);
    Objects.requireNonNull(title);
    Objects.requireNonNull(identity);
  }

  /** Describes a source whose id always names the same thing, and so needs no identity. */
  public SourceInfo(String id, String title, int width, int height, boolean exact) {
    this(id, title, width, height, exact, "");
  }

  public String scheme() {
    return schemeOf(id);
  }

  /**
   * Returns an id that is safe to store. Given this id, a room opens the same source even if its
   * plain id has changed, or else refuses. Providers only ever receive plain ids.
   */
  public String stableId() {
    return identity.isEmpty()
        ? id
        : id + "@" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().replace("-", "");
  }

  /** Returns the part of a source id before its first colon, or all of it if it has none. */
  public static String schemeOf(String sourceId) {
    int colon = sourceId.indexOf(':');
    return colon < 0 ? sourceId : sourceId.substring(0, colon);
  }
}
