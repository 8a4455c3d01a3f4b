package org.casement.picture;

/**
 * What one viewer's picture asks of its link.
 *
 * @param changes how often the source has changed so far
 * @param updates how many changes have gone out on the exact lane so far, merged ones as one
 * @param lastBytes the size of the latest update
 * @param exactKbps what the link has been seen to carry of the exact lane
 * @param videoKbps what the part that moves as video could use, or 0 if none does
 * @param capKbps the publisher's own cap, or 0
 * @param bulk whether a large update is under way
 * @param lagMillis by how much updates are delayed beyond the round trip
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
