package org.casement.room.guest;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.GuestChannel;
import org.casement.encryption.InvitationLink;
import org.casement.encryption.Peer;
import org.casement.room.media.PeerEndpoint;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.protocol.SendQueue;
import org.casement.room.protocol.TunnelPackets;
import org.casement.room.session.RoomSession;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;

/**
 * A guest's session in someone else's room: the secure channel to the host, and what it carries.
 */
public final class GuestSession extends RoomSession
    implements ChannelListener, SignalingClient.Listener {
  private static final long HANDSHAKE_TIMEOUT_MILLIS = 15_000;
  private static final long OUTAGE_WARNING_DELAY_MILLIS = 12_000;
  private static final String UNREACHABLE =
      "The host does not answer; sharing may have ended, or this network cannot reach it.";

  private final CompletableFuture<Void> admitted = new CompletableFuture<>();
  private final SignalingClient signaling;
  private final InvitationLink link;

  private final GuestChannel channel;
  private final SendQueue sendQueue = new SendQueue();
  private final Message join;
  private final long startedAt;
  private String digits = "";
  private boolean ended;

  /** How long the host waits for this guest to reconnect. It is 0 until admission. */
  private long holdMillis;

  private long mediaReceivedAt;

  public GuestSession(
      Setup setup, ChannelFactory channels, InvitationLink link, List<Dialer> dialers) {
    super(setup);
    this.link = link;
    signaling = new SignalingClient(loop, dialers, this);
    channel = channels.connect(link, signaling::send, this);
    join =
        Message.Join.of(
            setup.options().self(),
            "Casement on " + System.getProperty("os.name"),
            link.isExposed());
    startedAt = loop.now();
  }

  /** Starts connecting to the host. */
  public void begin() {
    signaling.open(new Entrance(link.page(), "", link.via()), link.destination());
  }

  /** Any thread may call it. Fails if the session ends before the host admits this guest. */
  public CompletableFuture<Void> whenAdmitted() {
    return admitted.copy();
  }

  /** The dialer is being removed. Any thread may call it. Completes once it is no longer used. */
  public CompletableFuture<?> withdraw(Dialer dialer) {
    return signaling.withdraw(dialer);
  }

  @Override
  public void established(Peer host) {
    digits = host.digits();
    sendQueue.add(join);
  }

  @Override
  public void received(byte[] bytes) {
    MessageCodec.decode(bytes).forEach(this::handle);
  }

  @Override
  public void opened() {
    tickChannel();
  }

  @Override
  public void reconnected() {
    channel.keepAlive().resend(loop.now());
  }

  @Override
  public long unansweredMillis() {
    return channel.keepAlive().unansweredMillis(loop.now());
  }

  @Override
  public boolean receivedFrame(byte[] frame) {
    // Anyone on the path can forge a refusal, so it is ignored while media is flowing.
    if (holdMillis > 0
        && GuestChannel.isRefusal(frame)
        && !model().hasConnection(PeerEndpoint::isFlowing)) {
      end(DisconnectReason.LOST);
    }
    return channel.receive(frame, loop.now());
  }

  @Override
  public byte[] resumption() {
    return channel.resumption();
  }

  @Override
  public void lost(String sentence) {
    GuestChannel.Refusal refusal = channel.refusal().orElse(null);
    if (refusal == GuestChannel.Refusal.BUSY) {
      end(DisconnectReason.FULL);
    } else if (refusal == GuestChannel.Refusal.OTHER_VERSION) {
      end(
          "invalid",
          "The host runs a Casement with another protocol version; update the older one.");
    } else if (refusal != null) {
      end(
          "invalid",
          "The link is not valid; it was renewed or altered, so ask the host for the current one.");
    } else if (digits.isEmpty()) {
      end("unreachable", sentence.isEmpty() ? UNREACHABLE : sentence);
    } else {
      end(
          DisconnectReason.LOST.code(),
          sentence.isEmpty() ? DisconnectReason.LOST.sentence() : sentence);
    }
  }

  @Override
  protected void sendToHub(Message message) {
    // In an outage, reports, signals and probes are dropped, since they would arrive stale.
    if (signaling.downFor() == 0 || !isPerishable(message)) {
      sendQueue.add(message);
    }
  }

  private static boolean isPerishable(Message message) {
    return message instanceof Message.Report
        || message instanceof Message.Signal
        || (message instanceof Message.Packet packet
            && TunnelPackets.kindOf(packet.payload()) == TunnelPackets.PROBE);
  }

  @Override
  public void tick() {
    transports().tick();
    tools().tick();
    if (ended) {
      return;
    }
    model().tick(signaling.downFor() > 0);
    if (holdMillis > 0) {
      checkOutage();
    }
    signaling.tick();
    tickChannel();
  }

  /** Checks signaling when media goes quiet, and gives up once both have been down too long. */
  private void checkOutage() {
    long now = loop.now();
    mediaReceivedAt = model().hasConnection(PeerEndpoint::isFlowing) ? now : mediaReceivedAt;
    if (model().hasConnection(PeerEndpoint::isQuiet)) {
      channel.keepAlive().ping(now);
    }
    if (signaling.downFor() > 0
        && Math.min(channel.keepAlive().silenceMillis(now), now - mediaReceivedAt) >= holdMillis) {
      end(DisconnectReason.LOST);
    }
  }

  private void tickChannel() {
    boolean alive = !signaling.isOpen() || channel.tick(loop.now());
    if (!alive
        || sendQueue.isOverflowing()
        || (digits.isEmpty() && loop.now() - startedAt > HANDSHAKE_TIMEOUT_MILLIS)) {
      lost("");
    }
  }

  @Override
  protected void flush() {
    if (!digits.isEmpty()) {
      sendQueue.flush(channel::inFlight, bytes -> channel.send(bytes, loop.now()));
    }
  }

  @Override
  protected RoomState.Side side() {
    return new RoomState.Joined(digits, admitted.isDone());
  }

  @Override
  protected Stream<RoomEvent.Warning> warnings() {
    return signaling.downFor() < OUTAGE_WARNING_DELAY_MILLIS
        ? Stream.empty()
        : Stream.of(
            new RoomEvent.Warning(
                Problem.SIGNALING_LOST,
                "The host does not answer; check your network. Casement keeps trying."));
  }

  @Override
  public void finish() {
    if (!ended && !digits.isEmpty()) {
      channel.send(MessageCodec.encode(new Message.Leave(false)), loop.now());
    }
    end(DisconnectReason.LEFT);
  }

  @Override
  public boolean isDrained() {
    return true;
  }

  @Override
  public void release() {
    signaling.close();
  }

  private void handle(Message message) {
    if (message instanceof Message.Waiting) {
      emit(new RoomEvent.Waiting(digits));
    } else if (message instanceof Message.Closed closed) {
      end(closed.reason());
    } else if (message instanceof Message.Move move) {
      signaling.moveTo(move);
    } else {
      model().receive(message);
    }
    if (!ended && message instanceof Message.Admitted admission) {
      holdMillis = 1_000L * Math.max(1, admission.holdSeconds());
      mediaReceivedAt = loop.now();
      channel.keepAlive().disableTimeout();
      signaling.enableReconnection(admission);
      emit(new RoomEvent.Admitted(model().localParticipant().id()));
    }
    // The hub sends a newcomer its own state last, so the model is complete only then.
    if (!ended
        && message instanceof Message.Participant participant
        && participant.info().id().equals(model().localParticipant().id())) {
      admitted.complete(null);
    }
  }

  private void end(DisconnectReason reason) {
    end(reason.code(), reason.sentence());
  }

  private void end(String reason, String sentence) {
    if (!ended) {
      ended = true;
      model().close(reason);
      emit(new RoomEvent.Left(reason, sentence));
      admitted.completeExceptionally(new RoomException(Problem.JOIN_FAILED, sentence));
      model().disconnect();
    }
  }
}
