package org.casement.transport.webrtc.stream;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tracks the round-trip time. A browser acknowledges from its main thread, so any one sample may be
 * late; only the least of several shows a queue in the network.
 */
final class RoundTrip {
  private record Sample(double millis, double at) {}

  /** After this long, a longer route or another flow's standing queue counts as normal. */
  private static final double BASE_WINDOW = 10_000;

  private static final double RECENT_WINDOW = 25;
  private static final int RECENT_SAMPLES = 4;

  /** The base is kept until at least this many later samples exist, however long that takes. */
  private static final int BASE_SAMPLES = 32;

  private static final double MIN_TIMEOUT_MARGIN = 8;

  private final Deque<Sample> recent = new ArrayDeque<>();
  private double previousMinimum;
  private double minimum = Double.MAX_VALUE;
  private double windowStart;
  private int windowSamples;
  private double smoothed;
  private double variation;

  RoundTrip(double initial, double now) {
    previousMinimum = initial;
    smoothed = initial;
    variation = initial / 4;
    windowStart = now;
  }

  void add(double millis, double now) {
    if (now - windowStart > BASE_WINDOW / 2 && windowSamples >= BASE_SAMPLES) {
      previousMinimum = minimum;
      minimum = Double.MAX_VALUE;
      windowStart = now;
      windowSamples = 0;
    }
    windowSamples++;
    minimum = Math.min(minimum, millis);
    variation += (Math.abs(millis - smoothed) - variation) / 4;
    smoothed += (millis - smoothed) / 8;
    recent.add(new Sample(millis, now));
    while (recent.size() > RECENT_SAMPLES && now - recent.element().at > RECENT_WINDOW) {
      recent.remove();
    }
  }

  /** Returns the round-trip time without a queue. */
  double base() {
    return Math.min(previousMinimum, minimum);
  }

  /** Returns how long packets wait in the network, or 0 if there is no recent sample. */
  double queueDelay(double now) {
    if (recent.size() < RECENT_SAMPLES || now - recent.getLast().at > 2 * smoothed) {
      return 0;
    }
    double least = Double.MAX_VALUE;
    for (Sample sample : recent) {
      least = Math.min(least, sample.millis);
    }
    return Math.max(0, least - base());
  }

  /** Returns how long an acknowledgement may take before it is overdue. */
  double timeout() {
    return smoothed + Math.max(MIN_TIMEOUT_MARGIN, 4 * variation);
  }
}
