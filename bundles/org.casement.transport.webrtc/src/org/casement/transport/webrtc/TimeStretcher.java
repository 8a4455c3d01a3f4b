package org.casement.transport.webrtc;

import java.util.Arrays;
import java.util.List;
import org.casement.capture.Sound;

/**
 * Keeps received audio at one second a second, without changing its pitch.
 *
 * <p>The headless audio module of webrtc-java 0.14.0 sleeps 10 ms between chunks, so every late
 * wake-up makes it slower. WebRTC's jitter buffer keeps up by cutting out periods of the sound, and
 * the speaker would run empty. This repeats as many periods. Audio that comes on time is unchanged.
 */
final class TimeStretcher {
  private static final int SAMPLES_PER_MILLI = Sound.RATE * Sound.CHANNELS / 1000;
  private static final double CHUNK_MILLIS = 10;

  /** Between these lies a whole number of periods of any voice. */
  private static final int MIN_REPEAT = 6 * SAMPLES_PER_MILLI;

  private static final int MAX_REPEAT = 16 * SAMPLES_PER_MILLI;
  private static final int CROSSFADE = 5 * SAMPLES_PER_MILLI;

  /** A module with a good clock makes up for a delay within this many chunks. */
  private static final int WINDOW = 11;

  /** After a longer stall the speaker has had its gap, and making up for it would add delay. */
  private static final double MAX_OWED_MILLIS = 60;

  private final short[] history = new short[MAX_REPEAT];
  private final double[] lateness = new double[WINDOW];
  private long chunks;

  /** How much of the lateness has been made up for, or written off. */
  private double settled;

  /** Takes a {@link Sound#CHUNK} and its time in milliseconds, and returns what to play. */
  List<short[]> next(short[] chunk, double now) {
    if (chunks == 0) {
      Arrays.fill(lateness, now);
      settled = now;
    }
    lateness[(int) (chunks % WINDOW)] = now - chunks * CHUNK_MILLIS;
    chunks++;
    double owed = Arrays.stream(lateness).min().orElseThrow() - settled;
    List<short[]> pieces = List.of(chunk);
    if (owed > MAX_OWED_MILLIS || owed < -CHUNK_MILLIS) {
      settled += owed;
    } else if (owed >= CHUNK_MILLIS) {
      short[] repeated = repeatBefore(chunk);
      settled += (double) repeated.length / SAMPLES_PER_MILLI;
      pieces = List.of(repeated, chunk);
    }
    pieces.forEach(this::remember);
    return pieces;
  }

  /**
   * Returns the end of the history again, from the point that is most like the chunk's start. It
   * fades in from that start, so both of its ends join without a click.
   */
  private short[] repeatBefore(short[] chunk) {
    int best = 0;
    long leastDifference = Long.MAX_VALUE;
    for (int from = 0; from <= MAX_REPEAT - MIN_REPEAT; from += Sound.CHANNELS) {
      long difference = 0;
      for (int i = 0; i < CROSSFADE && difference < leastDifference; i++) {
        difference += Math.abs(history[from + i] - chunk[i]);
      }
      if (difference < leastDifference) {
        leastDifference = difference;
        best = from;
      }
    }
    short[] repeated = Arrays.copyOfRange(history, best, MAX_REPEAT);
    for (int i = 0; i < CROSSFADE; i++) {
      repeated[i] = (short) (chunk[i] + (repeated[i] - chunk[i]) * i / CROSSFADE);
    }
    return repeated;
  }

  private void remember(short[] samples) {
    System.arraycopy(history, samples.length, history, 0, MAX_REPEAT - samples.length);
    System.arraycopy(samples, 0, history, MAX_REPEAT - samples.length, samples.length);
  }
}
