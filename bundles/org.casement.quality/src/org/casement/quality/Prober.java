package org.casement.quality;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Sends probes from the publisher, and measures one subscription's loss and delay from their
 * echoes. That works on either lane, and also while the picture is still. Times are in
 * milliseconds.
 */
public final class Prober {
  /** Sent twice a second, this many probes detect 10% loss within three seconds. */
  private static final int NORMAL_BURST = 8;

  /** After a loss, this many probes are sent, to measure how high the loss is. */
  private static final int BURST_AFTER_LOSS = 24;

  /** The budget for all subscriptions together, so that many cost no more than a few. */
  private static final int TOTAL_BURST = 32;

  private static final long RECENT_MILLIS = 3_000;
  private static final long HISTORY_MILLIS = 10_000;
  private static final int MIN_LOSSES = 3;
  private static final int DELAYS_KEPT = 6;

  private record Sample(long at, int sent, int lost) {}

  private record EchoRequest(int number, long at) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private final Deque<EchoRequest> requests = new ArrayDeque<>();
  private final Deque<Long> delays = new ArrayDeque<>();
  private int number;
  private int answered;
  private int missing;
  private int ignoredUpTo = Integer.MAX_VALUE;

  /**
   * Returns the probes to send now. The budget is divided among {@code subscriptions}; with 0, the
   * burst is a single probe.
   */
  public List<byte[]> burst(int subscriptions, long now) {
    int count =
        subscriptions == 0
            ? 1
            : lossSince(now - RECENT_MILLIS).lost > 0
                ? Math.max(
                    NORMAL_BURST, Math.min(BURST_AFTER_LOSS, 4 * TOTAL_BURST / subscriptions))
                : Math.max(1, Math.min(NORMAL_BURST, TOTAL_BURST / subscriptions));
    List<byte[]> burst = new ArrayList<>();
    for (int left = count - 1; left >= 0; left--) {
      // An echo carries the count of all probes received, so most probes need no echo of their own.
      boolean asks = left % NORMAL_BURST == 0;
      burst.add(
          ByteBuffer.allocate(5).put(asks ? Probes.ASK : Probes.COUNT).putInt(++number).array());
      if (asks) {
        requests.add(new EchoRequest(number, now));
      }
    }
    requests.removeIf(request -> now - request.at > HISTORY_MILLIS);
    return burst;
  }

  /** Excludes the probes sent so far, and the next burst, from the measurements. */
  public void ignoreUpToNextBurst() {
    ignoredUpTo = Math.max(ignoredUpTo, number + 1);
  }

  public void echoed(byte[] echo, long now) {
    if (echo.length < 9 || echo[0] != Probes.ECHO) {
      return;
    }
    int asked = ByteBuffer.wrap(echo).getInt(1);
    EchoRequest request =
        requests.stream().filter(each -> each.number == asked).findFirst().orElse(null);
    if (request == null) {
      return;
    }
    requests.removeIf(each -> each.number <= asked);
    int nowMissing = asked - ByteBuffer.wrap(echo).getInt(5);
    int sent = asked - answered;
    if (answered >= ignoredUpTo) {
      samples.add(new Sample(now, sent, Math.max(0, Math.min(sent, nowMissing - missing))));
    }
    if (answered >= ignoredUpTo || delays.isEmpty()) {
      delays.add(now - request.at);
    }
    if (delays.size() > DELAYS_KEPT) {
      delays.remove();
    }
    // Probes before the first echo are ignored, because the connection was not up yet.
    ignoredUpTo = answered == 0 ? asked : ignoredUpTo;
    answered = asked;
    missing = nowMissing;
  }

  /**
   * Returns the mean loss of the last ten seconds, or that of the last three if it is clearly
   * higher.
   */
  double loss(long now) {
    Sample recent = lossSince(now - RECENT_MILLIS);
    long history = recent.lost == 0 ? RECENT_MILLIS : HISTORY_MILLIS;
    samples.removeIf(sample -> now - sample.at > history);
    Sample all = lossSince(Long.MIN_VALUE);
    return all.lost < MIN_LOSSES
        ? 0
        : Math.max(
            (double) all.lost / all.sent, (recent.lost - Math.sqrt(recent.lost)) / recent.sent);
  }

  /** Returns the median, so that a viewer that was busy for a moment does not affect it. */
  long roundTrip() {
    return median(List.copyOf(delays));
  }

  long jitter() {
    long usual = roundTrip();
    return median(delays.stream().map(delay -> Math.abs(delay - usual)).toList());
  }

  private Sample lossSince(long start) {
    int sent = 0;
    int lost = 0;
    for (Sample sample : samples) {
      sent += sample.at >= start ? sample.sent : 0;
      lost += sample.at >= start ? sample.lost : 0;
    }
    return new Sample(start, sent, lost);
  }

  private static long median(List<Long> values) {
    return values.stream().sorted().skip(Math.max(0, values.size() - 1) / 2).findFirst().orElse(0L);
  }
}
