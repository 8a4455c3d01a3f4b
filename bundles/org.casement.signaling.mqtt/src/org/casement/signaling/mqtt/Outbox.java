package org.casement.signaling.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.casement.signaling.Rendezvous;

/**
 * Queues outgoing frames to stay within a broker's rate limit. Topics are served round-robin, and
 * the frames queued for a topic are published as one batch. Not thread-safe.
 */
final class Outbox {
  /** Allows 40 messages a second; Ably's limit is 50. */
  static final long INTERVAL_MILLIS = 25;

  private static final int MAX_FRAMES_PER_TOPIC = 256;

  record Publication(String topic, byte[] payload) {}

  private final Map<String, Deque<byte[]>> waiting = new LinkedHashMap<>();
  private long nextAt = Long.MIN_VALUE;

  void add(String topic, byte[] frame) {
    if (frame.length <= Rendezvous.LARGEST_MESSAGE) {
      Deque<byte[]> frames = waiting.computeIfAbsent(topic, any -> new ArrayDeque<>());
      if (frames.size() < MAX_FRAMES_PER_TOPIC) {
        frames.add(frame);
      }
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  long waitMillis(long now) {
    return now >= nextAt ? 0 : nextAt - now;
  }

  Optional<Publication> take(long now) {
    if (waiting.isEmpty() || now < nextAt) {
      return Optional.empty();
    }
    nextAt = now + INTERVAL_MILLIS;
    String topic = waiting.keySet().iterator().next();
    Deque<byte[]> frames = Objects.requireNonNull(waiting.remove(topic));
    var publication = new Publication(topic, Batches.pack(frames));
    if (!frames.isEmpty()) {
      waiting.put(topic, frames);
    }
    return Optional.of(publication);
  }
}
