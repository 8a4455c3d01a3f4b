package org.casement.signaling.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.casement.signaling.Rendezvous;

/** Frames that wait for their turn. Topics take turns, and what has gathered goes as one batch. */
final class Outbox {
  /** 40 a second, where Ably allows 50. */
  static final long GAP_MILLIS = 25;

  private static final int MOST_FRAMES = 256;

  record Publication(String topic, byte[] payload) {}

  private final Map<String, Deque<byte[]>> waiting = new LinkedHashMap<>();
  private long nextAt = Long.MIN_VALUE;

  void add(String topic, byte[] frame) {
    if (frame.length <= Rendezvous.LARGEST_MESSAGE) {
      Deque<byte[]> frames = waiting.computeIfAbsent(topic, any -> new ArrayDeque<>());
      if (frames.size() < MOST_FRAMES) {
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
    nextAt = now + GAP_MILLIS;
    String topic = waiting.keySet().iterator().next();
    Deque<byte[]> frames = Objects.requireNonNull(waiting.remove(topic));
    var publication = new Publication(topic, Batches.pack(frames));
    if (!frames.isEmpty()) {
      waiting.put(topic, frames);
    }
    return Optional.of(publication);
  }
}
