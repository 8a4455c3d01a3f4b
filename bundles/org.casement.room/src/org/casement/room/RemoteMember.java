package org.casement.room;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;

/** Someone else, as a seat knows them. */
final class RemoteMember implements RemoteParticipant {
  final List<RemoteOffer> offers = new CopyOnWriteArrayList<>();
  final Seat seat;

  private final List<ParticipantListener> listeners = new CopyOnWriteArrayList<>();
  private volatile Member member;

  RemoteMember(Seat seat, Member member) {
    this.seat = seat;
    this.member = member;
  }

  Member member() {
    return member;
  }

  void update(Member next) {
    Member before = member;
    member = next;
    if (before.mayPublish() != next.mayPublish() || before.asks() != next.asks()) {
      seat.tell(listener -> listener.participantChanged(this));
    }
    offers.stream()
        .filter(offer -> next.tracks().stream().noneMatch(track -> track.id().equals(offer.id())))
        .forEach(this::unpublish);
    for (Member.Track track : next.tracks()) {
      offers.stream()
          .filter(offer -> offer.id().equals(track.id()))
          .findFirst()
          .ifPresentOrElse(offer -> offer.update(track), () -> publish(track));
    }
  }

  void unpublishAll() {
    offers.forEach(this::unpublish);
  }

  void tell(Consumer<ParticipantListener> event) {
    seat.fittings.listeners().tell(listeners, event);
    seat.tell(event);
  }

  @Override
  public String id() {
    return member.id();
  }

  @Override
  public String name() {
    return member.name();
  }

  @Override
  public boolean mayPublish() {
    return member.mayPublish();
  }

  @Override
  public boolean asksToPublish() {
    return member.asks();
  }

  @Override
  public List<RemotePublication> publications() {
    return List.copyOf(offers);
  }

  @Override
  public void addListener(ParticipantListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(ParticipantListener listener) {
    listeners.remove(listener);
  }

  private void publish(Member.Track track) {
    var offer = new RemoteOffer(this, track);
    offers.add(offer);
    tell(listener -> listener.trackPublished(offer));
  }

  private void unpublish(RemoteOffer offer) {
    offer.endSubscription();
    offers.remove(offer);
    tell(listener -> listener.trackUnpublished(offer));
  }
}
