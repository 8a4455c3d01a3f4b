package org.casement.signaling.web;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/**
 * Limits the memory that unsent messages take in one server: for each sender, for each socket and
 * in total. Thread-safe.
 */
public final class SendQueues {
  /** The most that one secure channel may have in flight. */
  static final int MAX_BYTES_PER_SENDER = 1 << 20;

  static final int MAX_BYTES_PER_SOCKET = 4 << 20;

  /** Added to each message's size, because even an empty one takes memory. */
  private static final int OVERHEAD = 512;

  /** The connection to which a queue writes its messages of type {@code M}. */
  public interface Socket<M> {
    int sizeOf(M message);

    /** Completes {@code done} once the message is written, or has failed. */
    void send(M message, Callback done);

    /** Closes the connection at once, which frees the queued messages. */
    void abort();
  }

  private final long maxTotalBytes;
  private final Set<Queue<?>> waiting = new HashSet<>();
  private long total;

  public SendQueues() {
    this(Runtime.getRuntime().maxMemory() / 8);
  }

  SendQueues(long maxTotalBytes) {
    this.maxTotalBytes = maxTotalBytes;
  }

  public <M> Queue<M> of(Socket<M> socket) {
    return new Queue<>(socket);
  }

  public Queue<ByteBuffer> ofWebSocket(Supplier<Session> session) {
    return of(
        new Socket<>() {
          @Override
          public int sizeOf(ByteBuffer message) {
            return message.remaining();
          }

          @Override
          public void send(ByteBuffer message, Callback done) {
            session.get().sendBinary(message, done);
          }

          @Override
          public void abort() {
            session.get().disconnect();
          }
        });
  }

  /** The send queue of one socket. */
  public final class Queue<M> {
    private final Socket<M> socket;
    private final Map<String, Integer> bySender = new HashMap<>();
    private int bytes;
    private boolean aborted;

    private Queue(Socket<M> socket) {
      this.socket = socket;
    }

    /**
     * Sends a message that its sender repeats if it is lost. It is dropped if the queue is full.
     */
    public void sendOrDrop(String sender, M message) {
      send(sender, message, false);
    }

    /**
     * Sends a message that must not be lost silently. It may exceed the queue's limit, and at twice
     * that limit the socket is aborted.
     */
    public void sendOrAbort(String sender, M message) {
      send(sender, message, true);
    }

    private void send(String sender, M message, boolean essential) {
      int cost = socket.sizeOf(message) + OVERHEAD;
      List<Queue<?>> stalled = new ArrayList<>();
      synchronized (SendQueues.this) {
        boolean fits =
            bytes + cost <= MAX_BYTES_PER_SOCKET
                && bySender.getOrDefault(sender, 0) + cost <= MAX_BYTES_PER_SENDER;
        if (aborted || !(fits || essential)) {
          return;
        }
        count(sender, cost);
        if (bytes > 2 * MAX_BYTES_PER_SOCKET) {
          stalled.add(markAborted());
        }
        // A client that reads keeps its queue short, so the longest queue is a stalled one.
        while (total > maxTotalBytes) {
          stalled.add(
              Collections.max(waiting, Comparator.comparingInt(queue -> queue.bytes))
                  .markAborted());
        }
      }
      stalled.forEach(queue -> queue.socket.abort());
      if (!stalled.contains(this)) {
        socket.send(
            message, Callback.from(() -> sent(sender, cost), failure -> sent(sender, cost)));
      }
    }

    private void sent(String sender, int cost) {
      synchronized (SendQueues.this) {
        if (!aborted) {
          count(sender, -cost);
        }
      }
    }

    private void count(String sender, int change) {
      bySender.merge(sender, change, (old, more) -> old + more == 0 ? null : old + more);
      bytes += change;
      total += change;
      if (bytes > 0) {
        waiting.add(this);
      } else {
        waiting.remove(this);
      }
    }

    private Queue<M> markAborted() {
      aborted = true;
      total -= bytes;
      waiting.remove(this);
      return this;
    }
  }
}
