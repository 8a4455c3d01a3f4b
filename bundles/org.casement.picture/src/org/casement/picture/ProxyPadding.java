package org.casement.picture;

import org.casement.picture.codec.WireFormat;
import org.casement.transport.Connection;

/**
 * Pushes a tunnel's updates through proxies that use Nagle's algorithm (RFC 896). Such a proxy
 * holds back a segment that is not full for up to a round trip. Padding fills the update's last
 * segment, and is held back in its place. Times are in milliseconds.
 */
final class ProxyPadding {
  private static final int SEGMENT_BYTES = 1_460;

  /** Small updates that come faster push each other, and padding would multiply their traffic. */
  private static final long MIN_GAP_MILLIS = 80;

  private static final int LARGE_UPDATE_BYTES = 8 * SEGMENT_BYTES;

  private long updatedAt;

  /** Call it after each update of {@code bytes}. */
  void follow(Connection connection, int bytes, long now) {
    if (bytes >= LARGE_UPDATE_BYTES || now - updatedAt >= MIN_GAP_MILLIS) {
      connection.send(WireFormat.record(WireFormat.PADDING, SEGMENT_BYTES).array());
    }
    updatedAt = now;
  }
}
