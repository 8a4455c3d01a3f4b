package org.casement.room;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.Outage;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.api.Verbosity;

/** One participant's model of the room, which follows the hub's messages on the room's thread. */
final class Seat implements Room {
  final LocalMember local;
  final List<RoomListener> listeners = new CopyOnWriteArrayList<>();
  final Fittings fittings;

  private final Runnable disconnect;
  private final List<RemoteMember> others = new CopyOnWriteArrayList<>();
  private final Map<String, RemoteMember> byId = new HashMap<>();
  private Verbosity verbosity;
  private boolean over;
  private volatile int crowd;
  private volatile Optional<String> mediaServer = Optional.empty();

  Seat(Fittings fittings, ConnectOptions options, Runnable disconnect) {
    this.fittings = fittings;
    this.disconnect = disconnect;
    verbosity = options.networkQualityVerbosity();
    local = new LocalMember(this, options);
  }

  /** What a participant tells the hub of itself on joining. */
  static Message wishes(ConnectOptions options) {
    return withProfile(
            QualityMessages.write(Message.of("join"), options.networkQualityVerbosity()),
            options.bandwidthProfile())
        .with("name", options.name())
        .with("manual", !options.automaticSubscription());
  }

  /** The roster, with this participant first. */
  List<Member> members() {
    return everyone().map(Attendee::member).toList();
  }

  void receive(Message message) {
    if (over) {
      return;
    }
    String participant = message.text("participant");
    switch (message.type()) {
      case "admitted" -> local.admitted(participant);
      case "participant" -> update(Member.read(message));
      case "crowd" -> crowd = message.number("size");
      case "transport" -> {
        mediaServer =
            Optional.of(Message.label(message.text("server"), "")).filter(name -> !name.isEmpty());
        tell(listener -> listener.mediaServerChanged(mediaServer));
      }
      case "gone" -> find(participant).ifPresent(this::remove);
      case "subscribed", "renewed", "unsubscribed", "switched", "data" ->
          offers()
              .filter(offer -> offer.id().equals(message.text("track")))
              .findFirst()
              .ifPresent(offer -> offer.receive(message));
      case "quality" ->
          (participant.equals(local.id()) ? Optional.of(local) : find(participant))
              .ifPresent(each -> each.report(QualityMessages.read(message)));
      case "signal" ->
          find(participant)
              .ifPresent(
                  from ->
                      tell(
                          listener ->
                              listener.signalled(
                                  from, message.text("topic"), message.text("text"))));
      case "negotiate", "packet" -> end(message).ifPresent(end -> end.receive(message));
      case "trial" -> new Trial(fittings, message).tick();
      case "trialOver" -> end(message).ifPresent(LineEnd::close);
      default -> local.receive(message);
    }
  }

  /** Comes twice a second. */
  void tick(boolean signalingLost) {
    if (!over) {
      List.copyOf(fittings.ends().values()).forEach(LineEnd::tick);
      offers().forEach(RemoteOffer::review);
      // Another guest's track may have stopped on that guest's side, which is no outage here.
      boolean mediaLost =
          offers()
              .filter(offer -> offer.participant().id().equals(Member.HOST))
              .flatMap(offer -> offer.track().stream())
              .anyMatch(RemoteTrack::isInterrupted);
      local.setOutage(Outage.of(signalingLost, mediaLost));
    }
  }

  boolean hasConnection(Predicate<LineEnd> which) {
    return fittings.ends().values().stream().anyMatch(which);
  }

  Verbosity verbosity() {
    return verbosity;
  }

  /** Ends every track, with the usual events. */
  void close(String reason) {
    if (!over) {
      over = true;
      others.forEach(this::remove);
      local.close();
      local.disconnect();
      List.copyOf(fittings.ends().values()).forEach(LineEnd::close);
      tell(listener -> listener.disconnected(reason));
      fittings.listeners().close();
    }
  }

  void tell(Consumer<? super RoomListener> event) {
    fittings.listeners().tell(listeners, event);
  }

  @Override
  public LocalParticipant localParticipant() {
    return local;
  }

  @Override
  public List<RemoteParticipant> participants() {
    return List.copyOf(others);
  }

  @Override
  public int size() {
    return local.id().equals(Member.HOST) ? others.size() + 1 : Math.max(crowd, others.size() + 1);
  }

  @Override
  public Optional<String> mediaServer() {
    return mediaServer;
  }

  @Override
  public void addListener(RoomListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(RoomListener listener) {
    listeners.remove(listener);
  }

  @Override
  public void setBandwidthProfile(BandwidthProfile profile) {
    fittings.post(withProfile(Message.of("profile"), profile));
  }

  @Override
  public void setNetworkQualityVerbosity(Verbosity next) {
    Objects.requireNonNull(next);
    fittings
        .loop()
        .post(
            () -> {
              verbosity = next;
              fittings.hub().accept(QualityMessages.write(Message.of("watch"), next));
              everyone().forEach(Attendee::reviewQuality);
            });
  }

  @Override
  public void disconnect() {
    disconnect.run();
  }

  private void update(Member member) {
    if (member.id().equals(local.id())) {
      local.update(member);
      return;
    }
    RemoteMember known = find(member.id()).orElseGet(() -> add(member));
    known.update(member);
  }

  private RemoteMember add(Member member) {
    var newcomer = new RemoteMember(this, member);
    others.add(newcomer);
    byId.put(member.id(), newcomer);
    tell(listener -> listener.participantConnected(newcomer));
    return newcomer;
  }

  private void remove(RemoteMember member) {
    member.unpublishAll();
    member.disconnect();
    others.remove(member);
    byId.remove(member.id());
    tell(listener -> listener.participantDisconnected(member));
  }

  private Optional<RemoteMember> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  private Stream<Attendee> everyone() {
    return Stream.concat(Stream.of(local), others.stream());
  }

  private Optional<LineEnd> end(Message about) {
    return Optional.ofNullable(fittings.ends().get(about.number("line")));
  }

  private Stream<RemoteOffer> offers() {
    return others.stream().flatMap(other -> other.offers.stream());
  }

  private static Message withProfile(Message message, BandwidthProfile profile) {
    return message.with("mode", profile.mode()).with("maxKbps", profile.maxKbps());
  }
}
