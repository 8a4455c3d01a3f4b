package org.casement.picture;

import java.util.ArrayDeque;
import java.util.Deque;
import org.casement.transport.LinkEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Limits how much of the exact lane is in flight to one subscriber, and estimates the link's rate
 * and round-trip time from the acknowledgements. While the window is closed, changes are merged at
 * the publisher instead of queueing in the network. A connection that paces its own messages knows
 * the link better, and the window is then open whenever its queue is nearly empty. Times are in
 * milliseconds.
 */
final class FlowControl {
  /**
   * What is known of the link.
   *
   * @param rate in bytes per millisecond
   * @param lastBytes the size of the latest update
   * @param onLan whether the round trip is as short as on a LAN, and no cap applies
   * @param far whether the round trip has never been as short as on a LAN
   * @param slow whether the cap or the measured rate is low for a LAN
   */
  record Estimate(double rate, int lastBytes, boolean onLan, boolean far, boolean slow) {}

  /** {@code leavesAt} is when a paced connection should have sent the update's last byte. */
  private record Sent(int serial, int bytes, long at, long leavesAt) {}

  private static final double INITIAL_BYTES_PER_MILLI = 800;
  private static final int PACKET_BYTES = 1_100;
  private static final int MIN_SAMPLE_BYTES = 24 * 1024;
  private static final int MIN_WINDOW_BYTES = 24 * 1024;
  private static final int MAX_IN_FLIGHT = 32;
  private static final long TOLERATED_DELAY = 150;
  private static final long LAN_ROUND_TRIP = 15;
  private static final long BURST_MILLIS = 250;

  /** A viewer may hold back the acknowledgement of a small update for this long. */
  private static final long ACK_DELAY = 50;

  /** A link on which updates keep waiting at less than this rate counts as slow for a while. */
  private static final double SLOW_BYTES_PER_MILLI = 1_500;

  private static final long SLOW_MILLIS = 60_000;

  /** A page that is still loading answers late, so a long round trip is measured this often. */
  private static final int ROUND_TRIP_CHECKS = 5;

  /**
   * A paced connection's queue may hold this much, which lasts while the next update is encoded.
   */
  private static final long QUEUE_MILLIS = 10;

  private static final long SLICE_MILLIS = 15;
  private static final int MIN_SLICE_BYTES = 4 * 1024;
  private static final int UNPACED_SLICE_BYTES = 32 * 1024;

  /** How much faster a tunnel is taken to be after each update that did not have to queue. */
  private static final double TUNNEL_GROWTH = 1.08;

  private final boolean isTunnel;
  private final Deque<Sent> inFlight = new ArrayDeque<>();
  private final Deque<Double> rates = new ArrayDeque<>();
  private int serial;
  private int lastBytes;
  private long roundTrip = -1;
  private long acknowledgedAt;
  private double rate = INITIAL_BYTES_PER_MILLI;
  private double cap;
  private double throttledUntil;
  private long probeFrom;
  private int probes;
  private int queuedInARow;
  private long lowestRoundTrip = Long.MAX_VALUE;
  private int roundTripChecks;
  private long slowUntil;
  private @Nullable LinkEstimate link;
  private long sentBytes;

  FlowControl(boolean isTunnel) {
    this.isTunnel = isTunnel;
  }

  /** Takes the connection's own estimate, or null if it does not pace its messages. */
  void setLink(@Nullable LinkEstimate estimate) {
    link = estimate;
    if (estimate != null) {
      rate = Math.max(1, estimate.kbps() / 8);
    }
  }

  int nextSerial() {
    return serial + 1;
  }

  /**
   * Sets the cap in bytes per millisecond, or 0 for none. Raising it by much cancels the wait that
   * the old cap imposed.
   */
  void setCap(double next) {
    if (next != cap) {
      throttledUntil = cap == 0 || next == 0 || next > 2 * cap ? 0 : throttledUntil;
      cap = next;
    }
  }

  /**
   * Records an update as sent. {@code share} is the fraction of the cap that the exact lane may
   * use.
   */
  void sent(int bytes, double share, long now) {
    lastBytes = bytes;
    sentRefinement(bytes, share, now);
  }

  /** As {@link #sent}, for an update that the picture did not ask for by changing. */
  void sentRefinement(int bytes, double share, long now) {
    if (inFlight.isEmpty()) {
      probes = 0;
    }
    sentBytes += bytes;
    inFlight.add(new Sent(++serial, bytes, now, now + (long) (queuedBytes() / rate)));
    probeFrom = now + (long) (bytes / rate);
    throttledUntil =
        cap == 0
            ? 0
            : Math.max(throttledUntil, (double) now - BURST_MILLIS) + bytes / (cap * share);
  }

  void sentRoundTripCheck(int bytes, long now) {
    roundTripChecks++;
    sentRefinement(bytes, 1, now);
  }

  /** Returns when an empty update should check that the round trip really is long. */
  long roundTripCheckAt() {
    return inFlight.isEmpty()
            && lowestRoundTrip > LAN_ROUND_TRIP
            && roundTripChecks < ROUND_TRIP_CHECKS
        ? acknowledgedAt + 2 * ACK_DELAY
        : Long.MAX_VALUE;
  }

  void sentPadding(int bytes) {
    sentBytes += bytes;
  }

  /** Records that the subscriber has shown all updates up to the serial number {@code shown}. */
  void acknowledged(int shown, long now) {
    if (inFlight.isEmpty() || shown < inFlight.element().serial || shown > serial) {
      return;
    }
    Sent first = inFlight.element();
    Sent last = first;
    long bytes = 0;
    while (!inFlight.isEmpty() && inFlight.element().serial <= shown) {
      last = inFlight.remove();
      bytes += last.bytes;
    }
    measureRate(bytes, first.at, now);
    double atLeast = last.bytes / (now - last.at + 1.0);
    if (atLeast > rate) {
      addRate(atLeast);
    }
    if (last.bytes <= PACKET_BYTES) {
      // The minimum rises slowly, so that a route that has become longer is not mistaken for a
      // queue for ever.
      long sample = now - last.at;
      roundTrip = roundTrip < 0 ? sample : Math.min(sample, roundTrip + 1);
    }
    lowestRoundTrip = Math.min(lowestRoundTrip, now - last.at);
    acknowledgedAt = now;
    probes = 0;
  }

  /** A small amount of data says nothing about the rate, unless it had to queue. */
  private void measureRate(long bytes, long sentAt, long now) {
    long busySince = Math.max(sentAt + roundTrip(), acknowledgedAt);
    long elapsed = Math.max(1, Math.max(now - busySince, (now - sentAt) / 4));
    double sample = (double) bytes / elapsed;
    // A single late acknowledgement may only mean that the subscriber was busy.
    queuedInARow = now - sentAt - usualDelay() >= TOLERATED_DELAY ? queuedInARow + 1 : 0;
    if (isTunnel && queuedInARow == 0 && bytes >= 4 * PACKET_BYTES) {
      // Decoding and proxies delay each acknowledgement, but do not limit a stream of updates.
      addRate(Math.max(sample, Math.min(cap, rate * TUNNEL_GROWTH)));
    } else if (bytes >= MIN_SAMPLE_BYTES || (bytes >= 4 * PACKET_BYTES && queuedInARow > 1)) {
      addRate(sample);
      if (rate < SLOW_BYTES_PER_MILLI && queuedInARow > (now < slowUntil ? 0 : 2)) {
        slowUntil = now + SLOW_MILLIS;
      }
    }
  }

  private void addRate(double sample) {
    if (link != null) {
      return;
    }
    rates.add(sample);
    if (rates.size() > 4) {
      rates.remove();
    }
    // The harmonic mean drops quickly when the link slows down.
    rate = rates.size() / rates.stream().mapToDouble(each -> 1 / each).sum();
  }

  /** Returns how long the oldest update in flight has waited beyond the round-trip time. */
  long lag(long now) {
    return inFlight.isEmpty() ? 0 : Math.max(0, now - inFlight.element().leavesAt - usualDelay());
  }

  boolean hasBulkInFlight() {
    return inFlight.stream().anyMatch(sent -> sent.bytes >= MIN_SAMPLE_BYTES);
  }

  /** Returns the measured rate, regardless of the cap. */
  int kilobitsPerSecond() {
    return (int) Math.min(Integer.MAX_VALUE, rate * 8);
  }

  /** Returns the estimate, with the rate limited to the cap. */
  Estimate estimate() {
    return new Estimate(
        cap == 0 ? rate : Math.min(cap, rate),
        lastBytes,
        cap == 0 && roundTrip() <= LAN_ROUND_TRIP,
        link != null || lowestRoundTrip > LAN_ROUND_TRIP,
        acknowledgedAt < slowUntil || (cap != 0 && cap < SLOW_BYTES_PER_MILLI));
  }

  boolean hasRoundTrip() {
    return roundTrip >= 0;
  }

  /** Returns how many bytes one update may spend on refinement. */
  int sliceBytes() {
    return link == null && cap == 0
        ? UNPACED_SLICE_BYTES
        : (int) Math.max(MIN_SLICE_BYTES, estimate().rate() * SLICE_MILLIS);
  }

  /** Returns whether an update sent now would wait noticeably behind earlier ones. */
  boolean isBacklogged(long now) {
    return link == null ? !isOpen(now) || hasBulkInFlight() : waitMillis() > 2 * QUEUE_MILLIS;
  }

  /** Returns whether refinement may be sent now. It leaves room in the window for new changes. */
  boolean hasSpare(long now) {
    return isOpen(now) && inFlight.size() < MAX_IN_FLIGHT * 3 / 4;
  }

  private long queuedBytes() {
    return link == null ? 0 : Math.max(0, sentBytes - link.sentBytes());
  }

  /** Returns how long a paced connection needs until it can take another update. */
  private long waitMillis() {
    return (long) Math.ceil((queuedBytes() - PACKET_BYTES) / rate) - QUEUE_MILLIS;
  }

  private long roundTrip() {
    return Math.max(0, roundTrip);
  }

  /**
   * Returns how long an acknowledgement may take with nothing queued. A proxy may hold one back for
   * a round trip; see {@link ProxyPadding}.
   */
  private long usualDelay() {
    return isTunnel ? 2 * roundTrip() : roundTrip();
  }

  /** Returns whether the window and the cap allow another update now. */
  boolean isOpen(long now) {
    if (now < throttledUntil) {
      return false;
    }
    if (link != null && !inFlight.isEmpty()) {
      // Acknowledgements then only guard against a slow viewer, so they allow for one resent
      // packet.
      return waitMillis() <= 0
          && inFlight.size() < MAX_IN_FLIGHT
          && lag(now) <= roundTrip() + TOLERATED_DELAY;
    }
    return inFlight.isEmpty()
        || (inFlight.size() < MAX_IN_FLIGHT
            && now - inFlight.element().at <= usualDelay() + TOLERATED_DELAY
            && inFlight.stream().mapToLong(Sent::bytes).sum()
                <= Math.max(MIN_WINDOW_BYTES, rate * (usualDelay() + 40)));
  }

  /**
   * Returns whether to send padding now, as a tail loss probe. SCTP resends a lost last packet only
   * after 400 ms or more, but at once when three later packets have arrived.
   */
  boolean takeTailProbe(long now) {
    if (now < probeAt()) {
      return false;
    }
    probes++;
    probeFrom = now;
    return true;
  }

  /** Returns when the next probe is due, or the window may open without an acknowledgement. */
  long nextDeadline(long now) {
    long opensAt = Math.max((long) Math.ceil(throttledUntil), now + waitMillis());
    return Math.min(probeAt(), opensAt > now ? opensAt : Long.MAX_VALUE);
  }

  private long probeAt() {
    return inFlight.isEmpty() || probes >= 3 || link != null || isTunnel
        ? Long.MAX_VALUE
        : probeFrom + roundTrip() + ACK_DELAY + 10;
  }
}
