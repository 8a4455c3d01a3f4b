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
 * Bounds what waits to be written to one server's sockets, for each socket and for all together.
 * Thread-safe.
 */
public final class SendQueues {
  /** As much as a secure channel may have under way. */
  static final int MOST_FROM_ONE = 1 << 20;

  static final int MOST_EACH = 4 << 20;

  /** A small message costs memory too. */
  private static final int OVERHEAD = 512;

  /** What a queue needs of a connection that carries messages of type {@code M}. */
  public interface Socket<M> {
    int sizeOf(M message);

    /** Completes {@code done} once the message is written, or has failed. */
    void send(M message, Callback done);

    /** Ends the connection at once, which frees what waits. */
    void abort();
  }

  private final long mostInAll;
  private final Set<Queue<?>> waiting = new HashSet<>();
  private long total;

  public SendQueues() {
    this(Runtime.getRuntime().maxMemory() / 8);
  }

  SendQueues(long mostInAll) {
    this.mostInAll = mostInAll;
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

  /** One socket's messages. */
  public final class Queue<M> {
    private final Socket<M> socket;
    private final Map<String, Integer> bySender = new HashMap<>();
    private int bytes;
    private boolean aborted;

    private Queue(Socket<M> socket) {
      this.socket = socket;
    }

    /** For a message that is sent again if it is lost. It is dropped where there is no room. */
    public void offer(String sender, M message) {
      send(sender, message, false);
    }

    /**
     * For a message that must not be lost unnoticed. Where there is no room, the socket is ended.
     */
    public void deliver(String sender, M message) {
      send(sender, message, true);
    }

    private void send(String sender, M message, boolean essential) {
      int cost = socket.sizeOf(message) + OVERHEAD;
      List<Queue<?>> stalled = new ArrayList<>();
      synchronized (SendQueues.this) {
        boolean fits =
            bytes + cost <= MOST_EACH && bySender.getOrDefault(sender, 0) + cost <= MOST_FROM_ONE;
        if (aborted || !(fits || essential)) {
          return;
        }
        count(sender, cost);
        if (bytes > 2 * MOST_EACH) {
          stalled.add(giveUp());
        }
        // A socket that reads keeps its queue short, so the longest is one that does not.
        while (total > mostInAll) {
          stalled.add(
              Collections.max(waiting, Comparator.comparingInt(queue -> queue.bytes)).giveUp());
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

    private Queue<M> giveUp() {
      aborted = true;
      total -= bytes;
      waiting.remove(this);
      return this;
    }
  }
}
