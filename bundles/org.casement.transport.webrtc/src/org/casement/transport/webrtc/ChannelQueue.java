package org.casement.transport.webrtc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Holds messages until a data channel's own buffer has room for them. It polls a full buffer,
 * because webrtc-java 0.14.0 never reports that one has drained. Its methods run on the engine's
 * thread.
 */
final class ChannelQueue {
  interface Channel {
    /** Returns false if the channel is not open, or has failed. */
    boolean isOpen();

    long bufferedBytes();

    void send(byte[] message);
  }

  private static final double MIN_POLL_MILLIS = 1;
  private static final double MAX_POLL_MILLIS = 16;

  private final Channel channel;
  private final Scheduler scheduler;
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private long bufferLimit;
  private long queuedBytes;
  private long bufferedAtMost;
  private double pollMillis = MIN_POLL_MILLIS;
  private boolean isPollDue;

  ChannelQueue(Channel channel, Scheduler scheduler, long bufferLimit) {
    this.channel = channel;
    this.scheduler = scheduler;
    this.bufferLimit = bufferLimit;
  }

  void add(byte[] message) {
    queue.add(message);
    queuedBytes += message.length;
    drain();
  }

  /** The buffer can exceed the limit by one message. */
  void limitBuffer(long bytes) {
    bufferLimit = bytes;
    drain();
  }

  long queuedBytes() {
    return queuedBytes;
  }

  /** Removes and returns the messages that the channel has not been given. */
  List<byte[]> takeAll() {
    List<byte[]> unsent = List.copyOf(queue);
    queue.clear();
    queuedBytes = 0;
    return unsent;
  }

  /** Sends what fits. Call it when the channel has opened. */
  void drain() {
    while (!queue.isEmpty() && channel.isOpen()) {
      // Reading the buffered amount waits for the network thread, so it is read only when our own
      // upper bound is high.
      if (bufferedAtMost > bufferLimit) {
        bufferedAtMost = channel.bufferedBytes();
      }
      if (bufferedAtMost > bufferLimit) {
        pollLater();
        return;
      }
      byte[] message = queue.remove();
      queuedBytes -= message.length;
      bufferedAtMost += message.length;
      pollMillis = MIN_POLL_MILLIS;
      channel.send(message);
    }
  }

  /** The interval grows while the buffer stays full, so a stalled link costs next to nothing. */
  private void pollLater() {
    if (!isPollDue) {
      isPollDue = true;
      scheduler.schedule(
          () -> {
            isPollDue = false;
            drain();
          },
          pollMillis);
      pollMillis = Math.min(MAX_POLL_MILLIS, 2 * pollMillis);
    }
  }
}
