package org.casement.room.participant;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.room.api.Priority;
import org.casement.room.api.PublicationListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackKind;
import org.casement.room.media.MediaContext;
import org.casement.room.media.RemoteTrackModel;
import org.casement.room.media.Tunnel;
import org.casement.room.model.Labels;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Another participant's publication, and this participant's subscription to it, if any. */
final class RemotePublicationModel implements RemotePublication {
  private static final Logger LOG = LoggerFactory.getLogger(RemotePublicationModel.class);

  private final RemoteParticipantModel owner;
  private final MediaContext context;
  private final List<PublicationListener> listeners = new CopyOnWriteArrayList<>();
  private volatile TrackInfo info;
  private volatile @Nullable RemoteTrackModel subscribed;

  RemotePublicationModel(RemoteParticipantModel owner, TrackInfo info) {
    this.owner = owner;
    this.info = info;
    context = owner.room.context;
  }

  void update(TrackInfo next) {
    if (!next.equals(info)) {
      info = next;
      Optional.ofNullable(subscribed)
          .ifPresent(open -> open.setSourceHidden(next.state() == TrackState.HIDDEN));
      owner.notifyListeners(listener -> listener.trackChanged(this));
    }
  }

  void receive(Message.OfTrack message) {
    RemoteTrackModel open = subscribed;
    if (message instanceof Message.Subscribed start) {
      beginSubscription(start.connection());
    } else if (message instanceof Message.Unsubscribed end) {
      endSubscription();
      if (!end.reason().isEmpty()) {
        owner.notifyListeners(listener -> listener.trackSubscriptionFailed(this, end.reason()));
      }
    } else if (open != null && message instanceof Message.Renewed renewed) {
      reconnect(open, renewed.connection());
    } else if (open != null && message instanceof Message.Switched switched) {
      open.setSwitchedOff(switched.off());
      owner.notifyListeners(listener -> listener.trackChanged(this));
    } else if (open != null && message instanceof Message.Data data) {
      owner.notifyListeners(listener -> listener.message(this, data.text()));
    }
  }

  private void beginSubscription(ConnectionParameters connection) {
    endSubscription();
    RemoteTrackModel track = RemoteTrackModel.open(context, info, connection);
    subscribed = track;
    owner.room.dispatcher.dispatch(listeners, listener -> listener.subscribed(track));
    owner.notifyListeners(listener -> listener.trackSubscribed(this, track));
    warnIfTunnelled(track);
  }

  private void reconnect(RemoteTrackModel track, ConnectionParameters connection) {
    boolean wasTunnelled = track.isTunnelled();
    LOG.info(
        "Track {} reconnects{}",
        Labels.clean(id(), "?"),
        connection.tunnel()
            ? " through the tunnel"
            : connection.forwarded() ? " through the media server" : "");
    track.reconnect(connection);
    if (track.isTunnelled() != wasTunnelled) {
      owner.notifyListeners(listener -> listener.trackChanged(this));
    }
    warnIfTunnelled(track);
  }

  private void warnIfTunnelled(RemoteTrackModel track) {
    if (track.isTunnelled()) {
      context.loop().emit(Tunnel.warning(owner.name() + "'s", kind(), "you"));
    }
  }

  void tick() {
    if (subscribed != null && subscribed.updateInterrupted()) {
      owner.notifyListeners(listener -> listener.trackChanged(this));
    }
  }

  void endSubscription() {
    RemoteTrackModel track = subscribed;
    if (track != null) {
      subscribed = null;
      track.close();
      owner.notifyListeners(listener -> listener.trackUnsubscribed(this, track));
      owner.room.dispatcher.dispatch(listeners, listener -> listener.unsubscribed(track));
    }
  }

  @Override
  public String id() {
    return info.id();
  }

  @Override
  public String name() {
    return info.name();
  }

  @Override
  public TrackKind kind() {
    return info.kind();
  }

  @Override
  public Priority priority() {
    return info.priority();
  }

  @Override
  public boolean isEnabled() {
    return info.state() != TrackState.PAUSED;
  }

  @Override
  public RemoteParticipant participant() {
    return owner;
  }

  @Override
  public Optional<RemoteTrack> track() {
    return Optional.ofNullable(subscribed);
  }

  @Override
  public void subscribe() {
    context.post(new Message.Subscribe(id()));
  }

  /**
   * Leaves the connection open until the hub confirms. The hub takes a connection that closes
   * unasked as a sign that the guest has left.
   */
  @Override
  public void unsubscribe() {
    context.post(new Message.Unsubscribe(id()));
  }

  @Override
  public void addListener(PublicationListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(PublicationListener listener) {
    listeners.remove(listener);
  }
}
