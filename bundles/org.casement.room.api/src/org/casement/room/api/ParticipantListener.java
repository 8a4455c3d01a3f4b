package org.casement.room.api;

/**
 * Receives the events of a remote participant's tracks.
 *
 * <p>The order is fixed. When a track starts: {@link #trackPublished}, {@link
 * PublicationListener#subscribed}, {@link #trackSubscribed}. When it ends: {@link
 * #trackUnsubscribed}, {@link PublicationListener#unsubscribed}, {@link #trackUnpublished}.
 */
public interface ParticipantListener {
  default void trackPublished(RemotePublication publication) {}

  default void trackSubscribed(RemotePublication publication, RemoteTrack track) {}

  default void trackUnsubscribed(RemotePublication publication, RemoteTrack track) {}

  default void trackUnpublished(RemotePublication publication) {}

  /**
   * Called when the track is enabled, disabled, renamed, given another priority, switched off or
   * on, interrupted, or moved to another route.
   */
  default void trackChanged(RemotePublication publication) {}

  /**
   * Called when a subscription could not be made, or has ended with an error.
   *
   * @param reason a sentence for the user
   */
  default void trackSubscriptionFailed(RemotePublication publication, String reason) {}

  /** Called for each message on a data track that is subscribed to. */
  default void message(RemotePublication publication, String text) {}
}
