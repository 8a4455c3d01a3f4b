package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCDataChannel;
import dev.onvoid.webrtc.RTCDataChannelBuffer;
import dev.onvoid.webrtc.RTCDataChannelInit;
import dev.onvoid.webrtc.RTCDataChannelObserver;
import dev.onvoid.webrtc.RTCDataChannelState;
import dev.onvoid.webrtc.RTCPeerConnection;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The data channel of one connection. Runs on the engine's thread. */
final class DataLane {
  /** The channel closes without a word once about 16 MB are queued in it. */
  private static final long MOST_BUFFERED = 4 << 20;

  /** More than the largest picture: only a viewer that confirms what it never got comes here. */
  private static final long MOST_WAITING = 128 << 20;

  private final RTCDataChannel channel;
  private final Runnable onClosed;
  private final Consumer<String> failure;
  private final Deque<byte[]> waiting = new ArrayDeque<>();
  private boolean open;
  private long waitingBytes;
  private long bufferedAtMost;
  private volatile boolean congested;

  DataLane(
      RTCPeerConnection peer,
      Executor whileOpen,
      Consumer<byte[]> inbox,
      Runnable onClosed,
      Consumer<String> failure) {
    this.onClosed = onClosed;
    this.failure = failure;
    var init = new RTCDataChannelInit();
    init.negotiated = true;
    init.id = 0;
    channel = peer.createDataChannel("picture", init);
    channel.registerObserver(
        new RTCDataChannelObserver() {
          @Override
          public void onBufferedAmountChange(long previousAmount) {
            if (congested) {
              whileOpen.execute(DataLane.this::drain);
            }
          }

          @Override
          public void onStateChange() {
            whileOpen.execute(DataLane.this::checkState);
          }

          @Override
          public void onMessage(RTCDataChannelBuffer buffer) {
            byte[] message = new byte[buffer.data.remaining()];
            buffer.data.get(message);
            try {
              inbox.accept(message);
            } catch (RuntimeException | Error e) {
              // Nothing may be thrown into native code.
              whileOpen.execute(() -> failure.accept("A message could not be taken (" + e + ")."));
            }
          }
        });
  }

  void send(byte[] message) {
    open = open || channel.getState() == RTCDataChannelState.OPEN;
    waiting.add(message);
    waitingBytes += message.length;
    if (waitingBytes > MOST_WAITING) {
      failure.accept("The guest does not take the picture that it confirms.");
    } else {
      drain();
    }
  }

  void close() {
    channel.unregisterObserver();
    channel.close();
  }

  void dispose() {
    channel.dispose();
  }

  private void drain() {
    while (open && !waiting.isEmpty()) {
      // Asking costs a trip to the network thread, so it waits until the estimate is high.
      if (bufferedAtMost > MOST_BUFFERED) {
        congested = true;
        bufferedAtMost = channel.getBufferedAmount();
        if (bufferedAtMost > MOST_BUFFERED) {
          return;
        }
        congested = false;
      }
      byte[] message = waiting.remove();
      waitingBytes -= message.length;
      bufferedAtMost += message.length;
      try {
        channel.send(new RTCDataChannelBuffer(ByteBuffer.wrap(message), true));
      } catch (Exception e) {
        failure.accept("The picture could not be sent (" + e.getMessage() + ").");
        return;
      }
    }
  }

  private void checkState() {
    RTCDataChannelState state = channel.getState();
    open = state == RTCDataChannelState.OPEN;
    drain();
    if (state == RTCDataChannelState.CLOSED) {
      onClosed.run();
    }
  }
}
