package org.casement.room.participant;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;

/** Another participant and its publications, as the hub last described them. */
final class RemoteParticipantModel extends BaseParticipant implements RemoteParticipant {
  final List<RemotePublicationModel> publications = new CopyOnWriteArrayList<>();

  private final List<ParticipantListener> listeners = new CopyOnWriteArrayList<>();

  RemoteParticipantModel(RoomModel room, ParticipantInfo info) {
    super(room, info);
  }

  @Override
  int verbosity() {
    return room.verbosity().remote();
  }

  @Override
  void update(ParticipantInfo next) {
    super.update(next);
    setOutage(next.outage());
    publications.stream()
        .filter(
            publication ->
                next.tracks().stream().noneMatch(track -> track.id().equals(publication.id())))
        .forEach(this::unpublish);
    for (TrackInfo track : next.tracks()) {
      publications.stream()
          .filter(publication -> publication.id().equals(track.id()))
          .findFirst()
          .ifPresentOrElse(publication -> publication.update(track), () -> publish(track));
    }
  }

  void unpublishAll() {
    publications.forEach(this::unpublish);
  }

  void notifyListeners(Consumer<ParticipantListener> event) {
    room.dispatcher.dispatch(listeners, event);
    room.notifyListeners(event);
  }

  @Override
  public List<RemotePublication> publications() {
    return List.copyOf(publications);
  }

  @Override
  public void addListener(ParticipantListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(ParticipantListener listener) {
    listeners.remove(listener);
  }

  private void publish(TrackInfo track) {
    var publication = new RemotePublicationModel(this, track);
    publications.add(publication);
    notifyListeners(listener -> listener.trackPublished(publication));
  }

  private void unpublish(RemotePublicationModel publication) {
    publication.endSubscription();
    publications.remove(publication);
    notifyListeners(listener -> listener.trackUnpublished(publication));
  }
}
