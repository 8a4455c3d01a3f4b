package org.casement.room.host;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.TrackKind;
import org.casement.room.hub.Hub;
import org.casement.room.loop.RoomThread;
import org.casement.room.media.Tunnel;
import org.casement.room.media.VideoSource;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.IceSettings;
import org.casement.room.model.Labels;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.protocol.ParticipantChannels;
import org.casement.room.session.RoomSession;
import org.casement.room.subscription.SubscriptionListener;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.casement.transport.Ice;

/**
 * The host's session: it puts signaling, admission and the hub together. The host is also a
 * participant, whose model exchanges the same messages with the hub as a guest's does.
 */
public final class HostSession extends RoomSession
    implements ParticipantChannels, SubscriptionListener {
  private static final long ADDRESS_CHECK_MILLIS = 5_000;

  final GuestRegistry guests;
  final FrameRouter router;
  private final Invitations invitations;
  private final AdmissionPolicy policy;
  private final AdmissionController admission;
  private final AddressRenewal addressRenewal;
  private final Hub hub;
  private final MediaServerSelector mediaServers;

  // These queues keep the hub and the host's model from calling each other in mid-change.
  private final Deque<Message> toModel = new ArrayDeque<>();
  private final Deque<Message> toHub = new ArrayDeque<>();

  private long addressCheckAt;

  public HostSession(Setup setup, Invitations invitations, Passes passes) {
    super(setup);
    this.invitations = invitations;
    policy =
        new AdmissionPolicy(setup.options().admission(), setup.options().anyonePresents(), passes);
    hub = new Hub(this, this, loop.clock());
    mediaServers = new MediaServerSelector(hub, loop);
    guests = new GuestRegistry(loop, invitations, hub, setup.options().holdMillis());
    admission = new AdmissionController(loop, guests, invitations, policy, hub);
    addressRenewal = new AddressRenewal(invitations, guests);
    router = new FrameRouter(loop, guests, admission, invitations, passes, hub);
    addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
  }

  /** A listener that hands a media server's events to the session on this thread. */
  public static MediaServer.Listener mediaServerListener(RoomThread<HostSession> thread) {
    return new MediaServer.Listener() {
      @Override
      public void received(Message message) {
        thread.post(room -> room.hub.receiveFromMediaServer(message));
      }

      @Override
      public void lost() {
        thread.post(room -> room.mediaServers.fallBackIfLost());
      }
    };
  }

  /** Joins the host to its own room, and publishes its first source. */
  public void begin(
      ConnectOptions self, Optional<VideoSource.Opened> source, Optional<MediaServer> server) {
    emit(new RoomEvent.Opened(invitations.links()));
    model().receive(new Message.Admitted(ParticipantInfo.HOST));
    source.ifPresent(presenter()::showFirst);
    server.ifPresent(mediaServers::use);
    hub.join(
        ParticipantInfo.HOST, Labels.clean(self.name(), "Host"), true, Message.Join.of(self, ""));
  }

  public Invitations invitations() {
    return invitations;
  }

  public AdmissionPolicy policy() {
    return policy;
  }

  public AdmissionController admission() {
    return admission;
  }

  public MediaServerSelector mediaServers() {
    return mediaServers;
  }

  @Override
  public void send(String participant, Message message) {
    if (participant.equals(ParticipantInfo.HOST)) {
      toModel.add(message);
    } else if (participant.equals(ParticipantInfo.MEDIA_SERVER)) {
      mediaServers.send(message);
    } else {
      guests.admitted(participant).ifPresent(connection -> connection.send(message));
    }
  }

  @Override
  public boolean isReachable(String participant) {
    return participant.equals(ParticipantInfo.HOST)
        || participant.equals(ParticipantInfo.MEDIA_SERVER)
        || guests
            .admitted(participant)
            .filter(connection -> !connection.isUnreachable())
            .isPresent();
  }

  @Override
  public boolean allowsTunnel(String participant) {
    return guests
        .admitted(participant)
        .map(connection -> connection.address().endpoint().allowsTunnel())
        .orElse(true);
  }

  @Override
  public Ice iceFor(String participant) {
    return withBackendServers(devices().ice()).forParticipant(participant, Instant.now());
  }

  @Override
  public void setIce(IceSettings ice) throws RoomException {
    withBackendServers(ice).checkForHosting();
    super.setIce(ice);
  }

  private IceSettings withBackendServers(IceSettings own) {
    return own.with(invitations.endpoints.current().iceServers());
  }

  @Override
  public void closedBySubscriber(String subscriber) {
    guests.admitted(subscriber).ifPresent(GuestConnection::suspectLeaving);
  }

  @Override
  public void tunnelled(String subscriber, TrackKind kind) {
    nameOf(subscriber).ifPresent(name -> emit(Tunnel.warning("The", kind, name)));
  }

  @Override
  public void forwardingFailed(String participant, String reason) {
    emit(
        new RoomEvent.Warning(
            Problem.CONNECTION_FAILED,
            nameOf(participant).orElse("This computer")
                + " cannot reach the media server, and is connected directly instead. "
                + reason));
  }

  /** A guest who can receive nothing at all is disconnected, so that it is told why. */
  @Override
  public void subscriptionFailed(String subscriber, String reason, boolean neverConnected) {
    nameOf(subscriber)
        .ifPresent(
            name -> emit(new RoomEvent.Warning(Problem.CONNECTION_FAILED, name + ": " + reason)));
    if (neverConnected) {
      loop.post(
          () ->
              guests
                  .admitted(subscriber)
                  .ifPresent(connection -> guests.dismiss(connection, DisconnectReason.FAILED)));
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A later tick publishes the new addresses.
  public void tick() {
    router.tick();
    model().tick(false);
    hub.tick();
    mediaServers.tick();
    transports().tick();
    tools().tick();
    invitations.endpoints.tick(guests::hasConnectionsOn);
    addressRenewal.tick();
    if (loop.now() >= addressCheckAt) {
      addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
      invitations.refresh();
    }
  }

  @Override
  public CompletableFuture<?> removeTool(Tool tool, List<Tool> remaining) {
    policy.passes.keepOnly(remaining);
    return super.removeTool(tool, remaining);
  }

  @Override
  public void finish() {
    policy.setLocked(true);
    hub.close();
    mediaServers.use(null);
    guests.dismissAll(connection -> true, DisconnectReason.ENDED);
    model().close(DisconnectReason.ENDED.code());
    emit(new RoomEvent.Left(DisconnectReason.ENDED.code(), ""));
  }

  @Override
  public boolean isDrained() {
    return guests.connections().noneMatch(GuestConnection::isAttached);
  }

  @Override
  public void release() {
    invitations.endpoints.close();
    mediaServers.awaitClosed();
  }

  @Override
  protected void sendToHub(Message message) {
    // Going through the codec gives the host's messages the same defaults and limits as a guest's.
    toHub.addAll(MessageCodec.decode(MessageCodec.encode(message)));
  }

  @Override
  protected void flush() {
    hub.reviewRoutes();
    while (!toHub.isEmpty() || !toModel.isEmpty()) {
      if (toHub.isEmpty()) {
        model().receive(toModel.remove());
      } else {
        hub.receive(ParticipantInfo.HOST, toHub.remove());
        hub.reviewRoutes();
      }
    }
    guests.flush();
  }

  @Override
  protected RoomState.Side side() {
    return new RoomState.Hosting(invitations.links(), policy.isLocked(), guests.guests());
  }

  @Override
  protected Optional<Door> doorFor(Tool tool) {
    return Optional.of(new PassIssuer(tool, loop, policy.passes, guests, admission, invitations));
  }

  @Override
  protected Stream<RoomEvent.Warning> warnings() {
    return invitations.warnings();
  }

  private Optional<String> nameOf(String guestId) {
    return guests.admitted(guestId).map(GuestConnection::guest).map(Guest::name);
  }
}
