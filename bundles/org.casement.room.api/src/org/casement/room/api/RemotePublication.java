package org.casement.room.api;

import java.util.Optional;

/** Someone else's track. */
public interface RemotePublication extends Publication {
  RemoteParticipant participant();

  /** Empty unless subscribed to. */
  Optional<RemoteTrack> track();

  void subscribe();

  void unsubscribe();

  void addListener(PublicationListener listener);

  void removeListener(PublicationListener listener);
}
