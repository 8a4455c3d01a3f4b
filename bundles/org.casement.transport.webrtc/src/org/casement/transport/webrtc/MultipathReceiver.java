package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
import dev.onvoid.webrtc.RTCPeerConnection;
import java.util.function.Consumer;
import org.casement.transport.webrtc.stream.StreamReceiver;
import org.jspecify.annotations.Nullable;

/** The subscriber's end. It accepts extra connections, and passes their packets to the stream. */
final class MultipathReceiver implements Multipath, PacketChannel.Listener {
  /** An acknowledgement is soon replaced by a newer one, so it is never worth retransmitting. */
  private static final int ACK_LIFETIME_MILLIS = 10;

  private final RTCPeerConnection peer;
  private final ExtraConnections extras;
  private final Scheduler scheduler;
  private @Nullable StreamReceiver stream;
  private @Nullable PacketChannel own;

  MultipathReceiver(
      RTCPeerConnection peer,
      ExtraConnections extras,
      Scheduler scheduler,
      Consumer<byte[]> onMessage) {
    this.peer = peer;
    this.extras = extras;
    this.scheduler = scheduler;
    stream = new StreamReceiver(onMessage);
  }

  /** Counts a message that has been delivered from data channel 0. */
  void countEarlierMessage() {
    if (stream != null) {
      stream.countEarlierMessage();
    }
  }

  @Override
  public void described(JsonObject offer) {
    if (own == null && offer.has("paths")) {
      own = new PacketChannel(peer, ACK_LIFETIME_MILLIS, scheduler, this);
    }
  }

  @Override
  public void describe(JsonObject answer) {
    if (own != null) {
      answer.addProperty("paths", ExtraConnections.MAX_PATHS);
    }
  }

  @Override
  public void negotiate(int path, JsonObject message) {
    if (own != null && message.get("kind").getAsString().equals("offer")) {
      extras.open(path, ACK_LIFETIME_MILLIS, this);
      scheduler.schedule(extras::closeUnopened, CONNECT_MILLIS);
    }
    extras.receive(path, message);
  }

  @Override
  public void received(PacketChannel channel, byte[] packet, double at) {
    if (stream != null) {
      stream.receive(packet, channel::send);
    }
  }

  @Override
  public long extraBytesSent() {
    return extras.sentBytes();
  }

  @Override
  public void close() {
    // The native observers keep this object alive, but need not keep its buffers.
    stream = null;
    extras.close();
    if (own != null) {
      own.close();
    }
  }

  @Override
  public void dispose() {
    if (own != null) {
      own.dispose();
    }
  }
}
