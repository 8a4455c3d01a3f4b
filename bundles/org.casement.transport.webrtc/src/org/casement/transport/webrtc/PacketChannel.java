package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCDataChannel;
import dev.onvoid.webrtc.RTCDataChannelBuffer;
import dev.onvoid.webrtc.RTCDataChannelInit;
import dev.onvoid.webrtc.RTCDataChannelObserver;
import dev.onvoid.webrtc.RTCDataChannelState;
import dev.onvoid.webrtc.RTCPeerConnection;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import org.casement.transport.webrtc.stream.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The unreliable data channel that is one path of the packet stream. Its methods and its listener's
 * run on the engine's thread.
 */
final class PacketChannel implements Path {
  interface Listener {
    default void opened(PacketChannel channel) {}

    default void closed(PacketChannel channel) {}

    /** {@code at} is the packet's arrival on the engine's clock. */
    void received(PacketChannel channel, byte[] packet, double at);
  }

  private static final Logger LOG = LoggerFactory.getLogger(PacketChannel.class);

  private static final int MAX_PACKET_BYTES = 1_200;

  /** The SCTP and DTLS headers, which WebRTC's own statistics include. */
  private static final int HEADER_BYTES = 65;

  private final RTCDataChannel channel;

  /** It is dropped on closing, because webrtc-java never releases an observer. */
  private @Nullable Listener listener;

  private boolean open;
  private long sentBytes;

  /**
   * Creates the channel. SCTP drops a packet that is older than {@code lifetimeMillis} when it is
   * first reported missing, and then does not halve its window as it does for other losses. So the
   * lifetime should be just under the round-trip time.
   */
  PacketChannel(RTCPeerConnection peer, int lifetimeMillis, Executor whileOpen, Listener listener) {
    this.listener = listener;
    var init = new RTCDataChannelInit();
    init.negotiated = true;
    init.id = 2;
    init.ordered = false;
    init.maxPacketLifeTime = lifetimeMillis;
    channel = peer.createDataChannel("packets", init);
    channel.registerObserver(
        new RTCDataChannelObserver() {
          @Override
          public void onBufferedAmountChange(long previousAmount) {}

          @Override
          public void onStateChange() {
            whileOpen.execute(PacketChannel.this::checkState);
          }

          @Override
          public void onMessage(RTCDataChannelBuffer buffer) {
            double at = Engine.now();
            if (buffer.data.remaining() <= MAX_PACKET_BYTES) {
              byte[] packet = new byte[buffer.data.remaining()];
              buffer.data.get(packet);
              whileOpen.execute(() -> deliver(packet, at));
            }
          }
        });
    // On a connection that is already up, the channel may have opened before it had an observer.
    whileOpen.execute(this::checkState);
  }

  @Override
  public void send(byte[] packet) {
    try {
      if (open) {
        channel.send(new RTCDataChannelBuffer(ByteBuffer.wrap(packet), true));
        sentBytes += packet.length + HEADER_BYTES;
      }
    } catch (Exception e) {
      LOG.debug("A packet was not sent", e);
    }
  }

  @Override
  public boolean isBlocked() {
    return !open || channel.getBufferedAmount() > 0;
  }

  boolean isOpen() {
    return open;
  }

  long sentBytes() {
    return sentBytes;
  }

  void close() {
    Listener last = listener;
    listener = null;
    open = false;
    channel.unregisterObserver();
    channel.close();
    if (last != null) {
      last.closed(this);
    }
  }

  void dispose() {
    channel.dispose();
  }

  private void deliver(byte[] packet, double at) {
    if (listener != null) {
      listener.received(this, packet, at);
    }
  }

  private void checkState() {
    if (listener != null && open != (channel.getState() == RTCDataChannelState.OPEN)) {
      open = !open;
      if (open) {
        listener.opened(this);
      } else {
        listener.closed(this);
      }
    }
  }
}
