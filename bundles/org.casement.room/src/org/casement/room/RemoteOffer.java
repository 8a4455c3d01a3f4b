package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.room.api.Priority;
import org.casement.room.api.PublicationListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackKind;
import org.jspecify.annotations.Nullable;

/** Someone else's publication, and the subscription to it if there is one. */
final class RemoteOffer implements RemotePublication {
  private final RemoteMember owner;
  private final Fittings fittings;
  private final List<PublicationListener> listeners = new CopyOnWriteArrayList<>();
  private volatile Member.Track entry;
  private volatile @Nullable Inlet inlet;

  RemoteOffer(RemoteMember owner, Member.Track entry) {
    this.owner = owner;
    this.entry = entry;
    fittings = owner.seat.fittings;
  }

  void update(Member.Track next) {
    if (!next.equals(entry)) {
      entry = next;
      Optional.ofNullable(inlet)
          .ifPresent(open -> open.setSourceHidden(next.state() == PictureState.HIDDEN));
      owner.tell(listener -> listener.trackChanged(this));
    }
  }

  void receive(Message message) {
    Inlet open = inlet;
    String reason = message.text("reason");
    if (message.type().equals("subscribed")) {
      endSubscription();
      Inlet track = Inlet.open(fittings, entry, message);
      inlet = track;
      fittings.listeners().tell(listeners, listener -> listener.subscribed(track));
      owner.tell(listener -> listener.trackSubscribed(this, track));
    } else if (message.type().equals("unsubscribed")) {
      endSubscription();
      if (!reason.isEmpty()) {
        owner.tell(listener -> listener.trackSubscriptionFailed(this, reason));
      }
    } else if (open != null && message.type().equals("renewed")) {
      boolean wasTunnelled = open.isTunnelled();
      open.renew(message);
      if (open.isTunnelled() != wasTunnelled) {
        owner.tell(listener -> listener.trackChanged(this));
      }
      if (open.isTunnelled()) {
        fittings
            .loop()
            .emit(Tunnel.warning(owner.name() + "'s picture finds no direct path to you"));
      }
    } else if (open != null && message.type().equals("switched")) {
      open.switchedOff = message.flag("off");
      owner.tell(listener -> listener.trackChanged(this));
    } else if (open != null) {
      owner.tell(listener -> listener.message(this, message.text("text")));
    }
  }

  /** Comes twice a second. */
  void review() {
    if (inlet != null && inlet.review()) {
      owner.tell(listener -> listener.trackChanged(this));
    }
  }

  void endSubscription() {
    Inlet track = inlet;
    if (track != null) {
      inlet = null;
      track.close();
      owner.tell(listener -> listener.trackUnsubscribed(this, track));
      fittings.listeners().tell(listeners, listener -> listener.unsubscribed(track));
    }
  }

  @Override
  public String id() {
    return entry.id();
  }

  @Override
  public String name() {
    return entry.name();
  }

  @Override
  public TrackKind kind() {
    return entry.kind();
  }

  @Override
  public Priority priority() {
    return entry.priority();
  }

  @Override
  public boolean isEnabled() {
    return entry.state() != PictureState.PAUSED;
  }

  @Override
  public RemoteParticipant participant() {
    return owner;
  }

  @Override
  public Optional<RemoteTrack> track() {
    return Optional.ofNullable(inlet);
  }

  @Override
  public void subscribe() {
    fittings.post(Message.of("subscribe").with("track", id()));
  }

  /** The connection stays until the hub confirms, because one that just closes means "I left". */
  @Override
  public void unsubscribe() {
    fittings.post(Message.of("unsubscribe").with("track", id()));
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
