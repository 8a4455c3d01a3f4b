package org.casement.devices;

import java.time.Instant;
import org.casement.tool.Pass;

/**
 * A device that the host trusts.
 *
 * @param source what it is shown when it comes, or empty for only what the room is
 * @param stableSource the {@link org.casement.capture.SourceInfo#stableId} that the source had when
 *     it was chosen. Empty if it was stored by a release that kept none
 */
record Device(Pass pass, String name, String source, String stableSource, Instant lastUsed) {
  /** Enough of its key to tell it from the others. */
  String id() {
    return pass.key().substring(0, 8);
  }

  Device usedAt(Instant now) {
    return new Device(pass, name, source, stableSource, now);
  }

  Device showing(String next, String stable) {
    return new Device(pass, name, next, stable, lastUsed);
  }
}
