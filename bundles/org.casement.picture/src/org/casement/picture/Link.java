package org.casement.picture;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * What one viewer's acknowledgements tell about its link. It closes while enough is under way, so
 * that changes merge at the host and do not queue in the network. Times are in milliseconds.
 */
final class Link {
  /** Bytes a millisecond, the size of the latest update, and whether the viewer is on the LAN. */
  record Pace(double rate, int lastBytes, boolean near) {}

  private record Sent(int serial, int bytes, long at) {}

  private static final double FIRST_GUESS_BYTES_PER_MILLI = 800;
  private static final int ONE_PACKET = 1_100;
  private static final int LEAST_TELLING_BYTES = 24 * 1024;
  private static final int LEAST_WINDOW_BYTES = 24 * 1024;
  private static final int MOST_UPDATES = 32;
  private static final long TOLERATED_DELAY = 150;
  private static final long LAN_ROUND_TRIP = 15;
  private static final long BURST_MILLIS = 250;

  /** A viewer may hold back the acknowledgement of a small update for this long. */
  private static final long ACK_DELAY = 50;

  private final Deque<Sent> underWay = new ArrayDeque<>();
  private final Deque<Double> rates = new ArrayDeque<>();
  private int serial;
  private int lastBytes;
  private long roundTrip = -1;
  private long acknowledgedAt;
  private double rate = FIRST_GUESS_BYTES_PER_MILLI;
  private double cap;
  private double paidUntil;
  private long probeFrom;
  private int probes;
  private int queuedInARow;

  int nextSerial() {
    return serial + 1;
  }

  /** In bytes a millisecond, or 0 for none. What was owed under a much lower cap is forgiven. */
  void setCap(double next) {
    if (next != cap) {
      paidUntil = cap == 0 || next == 0 || next > 2 * cap ? 0 : paidUntil;
      cap = next;
    }
  }

  /** {@code share} is the part of the cap that this lane may use at present. */
  void sent(int bytes, double share, long now) {
    if (underWay.isEmpty()) {
      probes = 0;
    }
    underWay.add(new Sent(++serial, bytes, now));
    lastBytes = bytes;
    probeFrom = now + (long) (bytes / rate);
    paidUntil =
        cap == 0 ? 0 : Math.max(paidUntil, (double) now - BURST_MILLIS) + bytes / (cap * share);
  }

  void acknowledged(int shown, long now) {
    if (underWay.isEmpty() || shown < underWay.element().serial || shown > serial) {
      return;
    }
    Sent first = underWay.element();
    Sent last = first;
    long bytes = 0;
    while (!underWay.isEmpty() && underWay.element().serial <= shown) {
      last = underWay.remove();
      bytes += last.bytes;
    }
    measureRate(bytes, first.at, now);
    double atLeast = last.bytes / (now - last.at + 1.0);
    if (atLeast > rate) {
      addRate(atLeast);
    }
    if (last.bytes <= ONE_PACKET) {
      // Creeps up, so that a route that has become longer is not taken for a queue for ever.
      long sample = now - last.at;
      roundTrip = roundTrip < 0 ? sample : Math.min(sample, roundTrip + 1);
    }
    acknowledgedAt = now;
    probes = 0;
  }

  /** Little data tells nothing of the rate, unless it had to queue. */
  private void measureRate(long bytes, long sentAt, long now) {
    long busySince = Math.max(sentAt + roundTrip(), acknowledgedAt);
    long elapsed = Math.max(1, Math.max(now - busySince, (now - sentAt) / 4));
    double sample = (double) bytes / elapsed;
    // One late receipt may be a hiccup in the viewer.
    queuedInARow = now - sentAt - roundTrip() >= TOLERATED_DELAY ? queuedInARow + 1 : 0;
    if (bytes >= LEAST_TELLING_BYTES || (bytes >= 4 * ONE_PACKET && queuedInARow > 1)) {
      addRate(sample);
    }
  }

  private void addRate(double sample) {
    rates.add(sample);
    if (rates.size() > 4) {
      rates.remove();
    }
    // The harmonic mean falls fast when the link does.
    rate = rates.size() / rates.stream().mapToDouble(each -> 1 / each).sum();
  }

  /** How long the oldest update under way has waited beyond the round trip. */
  long lag(long now) {
    return underWay.isEmpty() ? 0 : Math.max(0, now - underWay.element().at - roundTrip());
  }

  boolean isCarryingBulk() {
    return underWay.stream().anyMatch(sent -> sent.bytes >= LEAST_TELLING_BYTES);
  }

  /** What it has been seen to carry, whatever the cap. */
  int kilobitsPerSecond() {
    return (int) Math.min(Integer.MAX_VALUE, rate * 8);
  }

  /** What the link takes at most, within the cap. */
  Pace pace() {
    return new Pace(
        cap == 0 ? rate : Math.min(cap, rate),
        lastBytes,
        cap == 0 && roundTrip() <= LAN_ROUND_TRIP);
  }

  private long roundTrip() {
    return Math.max(0, roundTrip);
  }

  boolean isOpen(long now) {
    if (now < paidUntil) {
      return false;
    }
    return underWay.isEmpty()
        || (underWay.size() < MOST_UPDATES
            && now - underWay.element().at <= roundTrip() + TOLERATED_DELAY
            && underWay.stream().mapToLong(Sent::bytes).sum()
                <= Math.max(LEAST_WINDOW_BYTES, rate * (roundTrip() + 40)));
  }

  /**
   * Whether to send padding now. SCTP resends a lost last packet only after 400 ms or more, but at
   * once when three later packets have arrived.
   */
  boolean takeProbe(long now) {
    if (now < probeAt()) {
      return false;
    }
    probes++;
    probeFrom = now;
    return true;
  }

  /** When time alone will next change something. */
  long nextDeadline(long now) {
    return Math.min(probeAt(), paidUntil > now ? (long) Math.ceil(paidUntil) : Long.MAX_VALUE);
  }

  private long probeAt() {
    return underWay.isEmpty() || probes >= 3
        ? Long.MAX_VALUE
        : probeFrom + roundTrip() + ACK_DELAY + 10;
  }
}
