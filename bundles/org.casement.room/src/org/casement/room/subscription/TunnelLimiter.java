package org.casement.room.subscription;

import org.casement.room.api.TrackKind;
import org.casement.room.protocol.RateLimiter;
import org.casement.room.protocol.TunnelPackets;

/** Enforces a tunnel's window at the hub, so that neither end can fill the other's send queue. */
final class TunnelLimiter {
  private static final int MAX_PROBE_BYTES = 64;

  /** Both arrays have the publisher first. */
  private final int[] inFlight = new int[2];

  private final RateLimiter[] probes = {new RateLimiter(1), new RateLimiter(1)};

  private final boolean isAudio;

  TunnelLimiter(TrackKind kind) {
    isAudio = kind == TrackKind.AUDIO;
  }

  /** Returns whether to forward the packet, and if so counts it. */
  boolean allows(boolean fromPublisher, byte[] packet, boolean receiverIsReachable, long now) {
    int own = fromPublisher ? 0 : 1;
    byte kind = TunnelPackets.kindOf(packet);
    if (isValidPart(fromPublisher, kind, packet.length - 1)
        && inFlight[own] < TunnelPackets.WINDOW) {
      inFlight[own]++;
      return true;
    }
    if (kind == TunnelPackets.CREDIT
        && packet.length == 1
        && inFlight[1 - own] >= TunnelPackets.PARTS_PER_CREDIT) {
      inFlight[1 - own] -= TunnelPackets.PARTS_PER_CREDIT;
      return true;
    }
    return kind == TunnelPackets.PROBE
        && packet.length <= 1 + MAX_PROBE_BYTES
        && receiverIsReachable
        && probes[own].tryAcquire(now);
  }

  private boolean isValidPart(boolean fromPublisher, byte kind, int bytes) {
    return isAudio
        ? kind == TunnelPackets.SOUND && fromPublisher && bytes <= TunnelPackets.MAX_SOUND_BYTES
        : (kind == TunnelPackets.PART || kind == TunnelPackets.LAST_PART)
            && bytes <= TunnelPackets.PART_BYTES;
  }
}
