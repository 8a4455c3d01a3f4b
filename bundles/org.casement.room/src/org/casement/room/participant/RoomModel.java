package org.casement.room.participant;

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
import org.casement.room.api.Outage;
import org.casement.room.api.RemoteOffer;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.api.Verbosity;
import org.casement.room.loop.ListenerDispatcher;
import org.casement.room.media.MediaContext;
import org.casement.room.media.PeerEndpoint;
import org.casement.room.media.TrialEndpoint;
import org.casement.room.model.Labels;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.protocol.Message;

/**
 * The {@link Room} that one participant sees. It applies the hub's messages on the room's thread
 * and notifies the listeners. The host has one too.
 */
public final class RoomModel implements Room {
  final MediaContext context;
  final ListenerDispatcher dispatcher = new ListenerDispatcher();
  final OfferModels offers;
  private final LocalParticipantModel local;
  private final List<RoomListener> listeners = new CopyOnWriteArrayList<>();

  private final Runnable disconnect;
  private final List<RemoteParticipantModel> remotes = new CopyOnWriteArrayList<>();
  private final Map<String, RemoteParticipantModel> byId = new HashMap<>();
  private Verbosity verbosity;
  private boolean closed;
  private volatile int crowdSize;
  private volatile Optional<String> mediaServer = Optional.empty();

  public RoomModel(MediaContext context, ConnectOptions options, Runnable disconnect) {
    this.context = context;
    this.disconnect = disconnect;
    verbosity = options.networkQualityVerbosity();
    offers = new OfferModels(this);
    local = new LocalParticipantModel(this, options);
  }

  /** The listed participants, with this one first. */
  public List<ParticipantInfo> participantInfos() {
    return everyone().map(BaseParticipant::info).toList();
  }

  /** Applies a message from the hub. Types that only guests send are ignored. */
  public void receive(Message message) {
    if (closed) {
      return;
    }
    if (message instanceof Message.Admitted admitted) {
      local.admitted(admitted.participant());
    } else if (message instanceof Message.Participant participant) {
      update(participant.info());
    } else if (message instanceof Message.Gone gone) {
      find(gone.participant()).ifPresent(this::remove);
    } else if (message instanceof Message.Crowd size) {
      crowdSize = size.size();
    } else if (message instanceof Message.Transport transport) {
      mediaServer =
          Optional.of(Labels.clean(transport.server(), "")).filter(name -> !name.isEmpty());
      notifyListeners(listener -> listener.mediaServerChanged(mediaServer));
    } else if (message instanceof Message.Quality quality) {
      (quality.participant().equals(local.id()) ? Optional.of(local) : find(quality.participant()))
          .ifPresent(each -> each.setQuality(quality.quality()));
    } else if (message instanceof Message.Signal signal) {
      find(signal.from())
          .ifPresent(
              from ->
                  notifyListeners(
                      listener -> listener.signalled(from, signal.topic(), signal.text())));
    } else if (message instanceof Message.OfOffers about) {
      offers.receive(about);
    } else if (message instanceof Message.Trial trial) {
      new TrialEndpoint(context, trial).tick();
    } else if (message instanceof Message.TrialOver trialOver) {
      endpoint(trialOver).ifPresent(PeerEndpoint::close);
    } else if (message instanceof Message.OfConnection about) {
      endpoint(about)
          .ifPresentOrElse(
              endpoint -> endpoint.receive(about), () -> offers.streams.receive(about));
    } else if (message instanceof Message.OfTrack about && isForSubscriber(about)) {
      remotePublications()
          .filter(publication -> publication.id().equals(about.trackId()))
          .findFirst()
          .ifPresent(publication -> publication.receive(about));
    } else {
      local.receive(message);
    }
  }

  private static boolean isForSubscriber(Message message) {
    return message instanceof Message.Subscribed
        || message instanceof Message.Renewed
        || message instanceof Message.Unsubscribed
        || message instanceof Message.Switched
        || message instanceof Message.Data;
  }

  /** Call it twice a second. */
  public void tick(boolean signalingLost) {
    if (!closed) {
      List.copyOf(context.endpoints().values()).forEach(PeerEndpoint::tick);
      remotePublications().forEach(RemotePublicationModel::tick);
      offers.streams.tick();
      // Only the host's tracks count: another guest's may have stopped on that guest's side.
      boolean mediaLost =
          remotePublications()
              .filter(publication -> publication.participant().id().equals(ParticipantInfo.HOST))
              .flatMap(publication -> publication.track().stream())
              .anyMatch(RemoteTrack::isInterrupted);
      local.setOutage(Outage.of(signalingLost, mediaLost));
    }
  }

  public boolean hasConnection(Predicate<PeerEndpoint> which) {
    return context.endpoints().values().stream().anyMatch(which);
  }

  Verbosity verbosity() {
    return verbosity;
  }

  /** Ends every track and removes every participant, with the usual events. */
  public void close(String reason) {
    if (!closed) {
      closed = true;
      offers.close();
      remotes.forEach(this::remove);
      local.close();
      local.disconnect();
      List.copyOf(context.endpoints().values()).forEach(PeerEndpoint::close);
      notifyListeners(listener -> listener.disconnected(reason));
      dispatcher.close();
    }
  }

  void notifyListeners(Consumer<? super RoomListener> event) {
    dispatcher.dispatch(listeners, event);
  }

  @Override
  public LocalParticipantModel localParticipant() {
    return local;
  }

  @Override
  public List<RemoteParticipant> participants() {
    return List.copyOf(remotes);
  }

  @Override
  public List<RemoteOffer> offers() {
    return offers.remote();
  }

  @Override
  public int size() {
    return local.id().equals(ParticipantInfo.HOST)
        ? remotes.size() + 1
        : Math.max(crowdSize, remotes.size() + 1);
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
    context.post(new Message.Profile(Objects.requireNonNull(profile)));
  }

  @Override
  public void setNetworkQualityVerbosity(Verbosity next) {
    Objects.requireNonNull(next);
    context
        .loop()
        .post(
            () -> {
              verbosity = next;
              context.hub().accept(new Message.Watch(next));
              everyone().forEach(BaseParticipant::updateQuality);
            });
  }

  @Override
  public void disconnect() {
    disconnect.run();
  }

  private void update(ParticipantInfo info) {
    if (info.id().equals(local.id())) {
      local.update(info);
      return;
    }
    RemoteParticipantModel known = find(info.id()).orElseGet(() -> add(info));
    known.update(info);
  }

  private RemoteParticipantModel add(ParticipantInfo info) {
    var newcomer = new RemoteParticipantModel(this, info);
    remotes.add(newcomer);
    byId.put(info.id(), newcomer);
    notifyListeners(listener -> listener.participantConnected(newcomer));
    return newcomer;
  }

  private void remove(RemoteParticipantModel participant) {
    participant.unpublishAll();
    participant.disconnect();
    remotes.remove(participant);
    byId.remove(participant.id());
    notifyListeners(listener -> listener.participantDisconnected(participant));
  }

  Optional<RemoteParticipantModel> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  private Stream<BaseParticipant> everyone() {
    return Stream.concat(Stream.of(local), remotes.stream());
  }

  private Optional<PeerEndpoint> endpoint(Message.OfConnection about) {
    return Optional.ofNullable(context.endpoints().get(about.connectionId()));
  }

  private Stream<RemotePublicationModel> remotePublications() {
    return remotes.stream().flatMap(other -> other.publications.stream());
  }
}
