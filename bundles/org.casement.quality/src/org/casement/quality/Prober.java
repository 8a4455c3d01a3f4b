package org.casement.quality;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The publisher's part of probing: loss and delay on one line, whichever lane is in use, and for a
 * still picture too. Times are in milliseconds.
 */
public final class Prober {
  /** Twice a second, enough to meet one loss in ten within three seconds. */
  private static final int USUAL_BURST = 8;

  /** Once something has been lost, enough to say how much. */
  private static final int WARY_BURST = 24;

  /** For all lines together, so that a crowd costs no more than a few. */
  private static final int SHARED_BURST = 32;

  private static final long RECENT_MILLIS = 3_000;
  private static final long MEMORY_MILLIS = 10_000;
  private static final int LEAST_LOSSES = 3;
  private static final int DELAYS_KEPT = 6;

  private record Sample(long at, int sent, int lost) {}

  private record Question(int number, long at) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private final Deque<Question> questions = new ArrayDeque<>();
  private final Deque<Long> delays = new ArrayDeque<>();
  private int number;
  private int answered;
  private int missing;
  private int discountedUpTo = Integer.MAX_VALUE;

  /** What to send now. With no {@code lines} to share among, it is a single probe. */
  public List<byte[]> burst(int lines, long now) {
    int count =
        lines == 0
            ? 1
            : lossSince(now - RECENT_MILLIS).lost > 0
                ? Math.max(USUAL_BURST, Math.min(WARY_BURST, 4 * SHARED_BURST / lines))
                : Math.max(1, Math.min(USUAL_BURST, SHARED_BURST / lines));
    List<byte[]> burst = new ArrayList<>();
    for (int left = count - 1; left >= 0; left--) {
      // An echo carries a running count, so most probes need none.
      boolean asks = left % USUAL_BURST == 0;
      burst.add(
          ByteBuffer.allocate(5).put(asks ? Probes.ASK : Probes.COUNT).putInt(++number).array());
      if (asks) {
        questions.add(new Question(number, now));
      }
    }
    questions.removeIf(question -> now - question.at > MEMORY_MILLIS);
    return burst;
  }

  /** What has been sent so far, and the next burst, says nothing about the network. */
  public void discount() {
    discountedUpTo = Math.max(discountedUpTo, number + 1);
  }

  public void echoed(byte[] echo, long now) {
    if (echo.length < 9 || echo[0] != Probes.ECHO) {
      return;
    }
    int asked = ByteBuffer.wrap(echo).getInt(1);
    Question question =
        questions.stream().filter(each -> each.number == asked).findFirst().orElse(null);
    if (question == null) {
      return;
    }
    questions.removeIf(each -> each.number <= asked);
    int nowMissing = asked - ByteBuffer.wrap(echo).getInt(5);
    int sent = asked - answered;
    if (answered >= discountedUpTo) {
      samples.add(new Sample(now, sent, Math.max(0, Math.min(sent, nowMissing - missing))));
    }
    if (answered >= discountedUpTo || delays.isEmpty()) {
      delays.add(now - question.at);
    }
    if (delays.size() > DELAYS_KEPT) {
      delays.remove();
    }
    // Those before the first echo were sent into a line that was not up yet.
    discountedUpTo = answered == 0 ? asked : discountedUpTo;
    answered = asked;
    missing = nowMissing;
  }

  /** The mean of the last ten seconds, or more if the last three clearly say so. */
  double loss(long now) {
    Sample recent = lossSince(now - RECENT_MILLIS);
    long memory = recent.lost == 0 ? RECENT_MILLIS : MEMORY_MILLIS;
    samples.removeIf(sample -> now - sample.at > memory);
    Sample all = lossSince(Long.MIN_VALUE);
    return all.lost < LEAST_LOSSES
        ? 0
        : Math.max(
            (double) all.lost / all.sent, (recent.lost - Math.sqrt(recent.lost)) / recent.sent);
  }

  /** The median, which a viewer that was busy for a moment does not move. */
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
