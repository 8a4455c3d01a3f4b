package org.casement.signaling.pubsub;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.casement.signaling.Rendezvous;

/**
 * Queues outgoing frames to stay within a service's rate limit. Topics are served round-robin, and
 * the frames queued for a topic are published as one batch. Not thread-safe.
 */
public final class Outbox {
  private static final int MAX_FRAMES_PER_TOPIC = 256;

  /** One batch, to be published as one message. */
  public record Publication(String topic, byte[] payload) {}

  private final Map<String, Deque<byte[]>> waiting = new LinkedHashMap<>();
  private long intervalMillis;
  private long lastAt = Long.MIN_VALUE;

  /** {@code intervalMillis} is the least time between two publications. */
  public Outbox(long intervalMillis) {
    this.intervalMillis = intervalMillis;
  }

  /** Changes the interval, also for the publication that is next. */
  public void pace(long millis) {
    intervalMillis = millis;
  }

  /** Queues a frame, or drops it if it is too large or its topic's queue is full. */
  public void add(String topic, byte[] frame) {
    if (frame.length <= Rendezvous.LARGEST_MESSAGE) {
      Deque<byte[]> frames = waiting.computeIfAbsent(topic, any -> new ArrayDeque<>());
      if (frames.size() < MAX_FRAMES_PER_TOPIC) {
        frames.add(frame);
      }
    }
  }

  public boolean isEmpty() {
    return waiting.isEmpty();
  }

  /** The size of the payload that {@link #take} would return at present, or 0. */
  public int nextBytes() {
    return waiting.values().stream().findFirst().map(Batches::packedBytes).orElse(0);
  }

  public long waitMillis(long now) {
    long nextAt = lastAt + intervalMillis;
    return now >= nextAt ? 0 : nextAt - now;
  }

  public Optional<Publication> take(long now) {
    if (waiting.isEmpty() || waitMillis(now) > 0) {
      return Optional.empty();
    }
    lastAt = now;
    String topic = waiting.keySet().iterator().next();
    Deque<byte[]> frames = Objects.requireNonNull(waiting.remove(topic));
    var publication = new Publication(topic, Batches.pack(frames));
    if (!frames.isEmpty()) {
      waiting.put(topic, frames);
    }
    return Optional.of(publication);
  }
}
