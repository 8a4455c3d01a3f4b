package org.casement.room.api;

import java.util.Optional;

/** A track that another participant has published. */
public interface RemotePublication extends Publication {
  RemoteParticipant participant();

  /** Returns the track's media, or empty unless it is subscribed to. */
  Optional<RemoteTrack> track();

  /**
   * Asks the host for a subscription. The outcome arrives as {@link
   * ParticipantListener#trackSubscribed} or {@link ParticipantListener#trackSubscriptionFailed}.
   */
  void subscribe();

  /**
   * Asks the host to end the subscription. {@link #track} becomes empty once the host has
   * confirmed.
   */
  void unsubscribe();

  void addListener(PublicationListener listener);

  void removeListener(PublicationListener listener);
}
