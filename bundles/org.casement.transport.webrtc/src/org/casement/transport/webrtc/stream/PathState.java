package org.casement.transport.webrtc.stream;

/** What the sender knows of one path. */
final class PathState {
  /** SCTP starts with a congestion window of ten packets. */
  private static final int INITIAL_WINDOW = 10 * Packet.FULL_WIRE_BYTES;

  private static final int LIGHT_LOAD = 5 * Packet.FULL_WIRE_BYTES;

  private static final int SUSPECT_LOSSES = 3;
  private static final double MAX_FOLLOW_UP_MILLIS = 4_000;

  final Path path;
  final boolean isBackup;
  private int inFlight;
  private int window = INITIAL_WINDOW;
  private boolean blocked;
  private int lossesInARow;
  private int lastNumber = -1;
  private int lastDelivered = -1;
  private int blockedSegment = -1;
  private double followUpAt = Double.POSITIVE_INFINITY;

  PathState(Path path, boolean isBackup) {
    this.path = path;
    this.isBackup = isBackup;
  }

  /** Sends a packet. {@code segment} is the index of the segment in it, or -1. */
  void send(byte[] packet, int number, int segment) {
    path.send(packet);
    blocked = path.isBlocked();
    blockedSegment = blocked ? segment : -1;
    int before = inFlight;
    inFlight += packet.length + Packet.OVERHEAD_BYTES;
    window = blocked ? Math.max(Packet.FULL_WIRE_BYTES, before) : Math.max(window, inFlight);
    lastNumber = number;
    followUpAt = Double.POSITIVE_INFINITY;
  }

  void refresh() {
    blocked = blocked && path.isBlocked();
  }

  boolean isBlocked() {
    return blocked;
  }

  /** Returns, once, the segment that waits in this path's window, or else -1. */
  int takeBlockedSegment() {
    int segment = blocked ? blockedSegment : -1;
    blockedSegment = -1;
    return segment;
  }

  boolean isSuspect() {
    return lossesInARow >= SUSPECT_LOSSES;
  }

  boolean isLightlyLoaded() {
    return inFlight <= Math.min(LIGHT_LOAD, window / 2);
  }

  /** Returns how much of the window one more packet would fill. */
  double load() {
    return (double) (inFlight + Packet.FULL_WIRE_BYTES) / window;
  }

  boolean hasDeliveredAfter(int number) {
    return lastDelivered > number;
  }

  void delivered(int bytes, int number) {
    lastDelivered = Math.max(lastDelivered, number);
    inFlight -= bytes;
    lossesInARow = 0;
  }

  /**
   * If a path's last packet is lost, SCTP times out and shrinks its window to one packet. A small
   * follow-up shows it the gap first. It also finds out when a suspect path works again.
   */
  void lost(int bytes, int number, double now) {
    inFlight -= bytes;
    lossesInARow++;
    if (number == lastNumber) {
      double backoff = Math.scalb(100.0, lossesInARow - SUSPECT_LOSSES);
      followUpAt = now + (isSuspect() ? Math.min(MAX_FOLLOW_UP_MILLIS, backoff) : 0);
    }
  }

  void followUp(double at) {
    followUpAt = at;
  }

  double followUpAt() {
    return followUpAt;
  }
}
