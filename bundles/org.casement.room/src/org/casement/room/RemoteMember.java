package org.casement.room;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;

/** Someone else, as a seat knows them. */
final class RemoteMember extends Attendee implements RemoteParticipant {
  final List<RemoteOffer> offers = new CopyOnWriteArrayList<>();

  private final List<ParticipantListener> listeners = new CopyOnWriteArrayList<>();

  RemoteMember(Seat seat, Member member) {
    super(seat, member);
  }

  @Override
  int verbosity() {
    return seat.verbosity().remote();
  }

  @Override
  void update(Member next) {
    super.update(next);
    setOutage(next.outage());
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
