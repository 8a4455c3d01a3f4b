package org.casement.devices;

import java.time.Instant;
import org.casement.tool.Pass;

/**
 * A device that the host trusts.
 *
 * @param source the id of a source that opens for this device alone when it joins, or empty for
 *     none
 * @param stableSource the {@link org.casement.capture.SourceInfo#stableId} that the source had when
 *     it was chosen. It is empty if the first release stored the device
 */
record Device(Pass pass, String name, String source, String stableSource, Instant lastUsed) {
  /** Returns a short id for commands and lists: the start of the device's key. */
  String id() {
    return pass.key().substring(0, 8);
  }

  Device withLastUsed(Instant now) {
    return new Device(pass, name, source, stableSource, now);
  }

  Device withSource(String next, String stable) {
    return new Device(pass, name, next, stable, lastUsed);
  }
}
