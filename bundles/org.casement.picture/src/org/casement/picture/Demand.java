package org.casement.picture;

/**
 * Figures on what one viewer's picture needs from the network, for quality levels and bandwidth
 * allocation.
 *
 * @param changes how many times the source has changed so far
 * @param updates how many updates have been sent on the exact lane so far; merged changes count
 *     once
 * @param lastBytes the size of the latest update
 * @param exactKbps the measured throughput of the exact lane
 * @param videoKbps the bitrate that the video lane could use, or 0 if nothing is moving in it
 * @param capKbps the publisher's own cap, or 0
 * @param bulk whether a large update is in flight
 * @param lagMillis how long updates are delayed beyond the round-trip time
 */
public record Demand(
    long changes,
    long updates,
    int lastBytes,
    int exactKbps,
    int videoKbps,
    int capKbps,
    boolean bulk,
    long lagMillis) {
  public static final Demand NONE = new Demand(0, 0, 0, 0, 0, 0, false, 0);
}
