package org.casement.devices;

import java.time.Instant;
import org.casement.tool.Pass;

/**
 * A device that the host trusts.
 *
 * @param source what it is shown when it comes, or empty for only what the room is
 */
record Device(Pass pass, String name, String source, Instant lastUsed) {
  /** Enough of its key to tell it from the others. */
  String id() {
    return pass.key().substring(0, 8);
  }

  Device usedAt(Instant now) {
    return new Device(pass, name, source, now);
  }

  Device showing(String next) {
    return new Device(pass, name, next, lastUsed);
  }
}
