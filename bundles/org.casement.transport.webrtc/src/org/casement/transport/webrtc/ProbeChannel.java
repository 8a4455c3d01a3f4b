package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCDataChannel;
import dev.onvoid.webrtc.RTCDataChannelBuffer;
import dev.onvoid.webrtc.RTCDataChannelInit;
import dev.onvoid.webrtc.RTCDataChannelObserver;
import dev.onvoid.webrtc.RTCDataChannelState;
import dev.onvoid.webrtc.RTCPeerConnection;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The data channel for probes. It never retransmits, so that packet loss can be measured. Its
 * methods run on the engine's thread.
 */
final class ProbeChannel {
  private static final Logger LOG = LoggerFactory.getLogger(ProbeChannel.class);

  private static final int MAX_PROBE_BYTES = 64;

  private final RTCDataChannel channel;
  private volatile boolean open;

  ProbeChannel(RTCPeerConnection peer, Executor whileOpen, Consumer<byte[]> onMessage) {
    var init = new RTCDataChannelInit();
    init.negotiated = true;
    init.id = 1;
    init.ordered = false;
    init.maxRetransmits = 0;
    channel = peer.createDataChannel("probes", init);
    channel.registerObserver(
        new RTCDataChannelObserver() {
          @Override
          public void onBufferedAmountChange(long previousAmount) {}

          @Override
          public void onStateChange() {
            whileOpen.execute(() -> open = channel.getState() == RTCDataChannelState.OPEN);
          }

          @Override
          public void onMessage(RTCDataChannelBuffer buffer) {
            byte[] probe = new byte[Math.min(MAX_PROBE_BYTES, buffer.data.remaining())];
            buffer.data.get(probe);
            whileOpen.execute(() -> onMessage.accept(probe));
          }
        });
  }

  void send(byte[] probe) {
    try {
      if (open) {
        channel.send(new RTCDataChannelBuffer(ByteBuffer.wrap(probe), true));
      }
    } catch (Exception e) {
      LOG.debug("A probe was not sent", e);
    }
  }

  void close() {
    channel.unregisterObserver();
    channel.close();
  }

  void dispose() {
    channel.dispose();
  }
}
