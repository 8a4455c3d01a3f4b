package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCDataChannel;
import dev.onvoid.webrtc.RTCDataChannelBuffer;
import dev.onvoid.webrtc.RTCDataChannelInit;
import dev.onvoid.webrtc.RTCDataChannelObserver;
import dev.onvoid.webrtc.RTCDataChannelState;
import dev.onvoid.webrtc.RTCPeerConnection;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/**
 * The reliable, ordered data channel that carries the exact lane. Its methods run on the engine's
 * thread.
 */
final class PictureChannel {
  /** The native channel closes with no error once about 16 MB are buffered in it. */
  private static final long MAX_BUFFERED_BYTES = 4 << 20;

  private static final long HELD_BACK_BUFFERED_BYTES = 16 << 10;

  /**
   * This exceeds the largest picture. Only a viewer that acknowledges data it has not received can
   * reach it.
   */
  static final long MAX_QUEUED_BYTES = 128 << 20;

  private final RTCDataChannel channel;
  private final Runnable onClosed;
  private final Consumer<String> onFailure;
  private final ChannelQueue queue;
  private boolean open;
  private int sentMessages;
  private long sentBytes;

  PictureChannel(
      RTCPeerConnection peer,
      Scheduler whileOpen,
      Consumer<byte[]> onMessage,
      Runnable onClosed,
      Consumer<String> onFailure) {
    this.onClosed = onClosed;
    this.onFailure = onFailure;
    queue = new ChannelQueue(new Outlet(), whileOpen, MAX_BUFFERED_BYTES);
    var init = new RTCDataChannelInit();
    init.negotiated = true;
    init.id = 0;
    channel = peer.createDataChannel("picture", init);
    channel.registerObserver(
        new RTCDataChannelObserver() {
          @Override
          public void onBufferedAmountChange(long previousAmount) {}

          @Override
          public void onStateChange() {
            whileOpen.execute(PictureChannel.this::checkState);
          }

          @Override
          public void onMessage(RTCDataChannelBuffer buffer) {
            try {
              byte[] message = new byte[buffer.data.remaining()];
              buffer.data.get(message);
              onMessage.accept(message);
            } catch (RuntimeException | Error e) {
              // Nothing may be thrown into native code.
              whileOpen.execute(
                  () -> onFailure.accept("A message could not be taken (" + e + ")."));
            }
          }
        });
  }

  void send(byte[] message) {
    open = open || channel.getState() == RTCDataChannelState.OPEN;
    if (queue.queuedBytes() + message.length > MAX_QUEUED_BYTES) {
      onFailure.accept("The guest acknowledges picture data that it has not received.");
    } else {
      queue.add(message);
    }
  }

  /** While holding back, little is passed to SCTP, so that the rest can still go another way. */
  void holdBack(boolean on) {
    queue.limitBuffer(on ? HELD_BACK_BUFFERED_BYTES : MAX_BUFFERED_BYTES);
  }

  /** Removes and returns the messages that have not been passed to SCTP. */
  List<byte[]> takeUnsent() {
    return queue.takeAll();
  }

  int sentMessages() {
    return sentMessages;
  }

  long sentBytes() {
    return sentBytes;
  }

  void close() {
    channel.unregisterObserver();
    channel.close();
  }

  void dispose() {
    channel.dispose();
  }

  private void checkState() {
    RTCDataChannelState state = channel.getState();
    open = state == RTCDataChannelState.OPEN;
    queue.drain();
    if (state == RTCDataChannelState.CLOSED) {
      onClosed.run();
    }
  }

  private final class Outlet implements ChannelQueue.Channel {
    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public long bufferedBytes() {
      return channel.getBufferedAmount();
    }

    @Override
    public void send(byte[] message) {
      sentMessages++;
      sentBytes += message.length;
      try {
        channel.send(new RTCDataChannelBuffer(ByteBuffer.wrap(message), true));
      } catch (Exception e) {
        open = false;
        onFailure.accept("The picture could not be sent (" + e.getMessage() + ").");
      }
    }
  }
}
