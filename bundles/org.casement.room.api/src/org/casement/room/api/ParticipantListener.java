package org.casement.room.api;

/**
 * Hears of a participant's tracks. The order is fixed: {@link #trackPublished}, {@link
 * PublicationListener#subscribed}, {@link #trackSubscribed}; and at the end {@link
 * #trackUnsubscribed}, {@link PublicationListener#unsubscribed}, {@link #trackUnpublished}.
 */
public interface ParticipantListener {
  default void trackPublished(RemotePublication publication) {}

  default void trackSubscribed(RemotePublication publication, RemoteTrack track) {}

  default void trackUnsubscribed(RemotePublication publication, RemoteTrack track) {}

  default void trackUnpublished(RemotePublication publication) {}

  /**
   * It was enabled, disabled, renamed, given another priority, switched off or on, interrupted, or
   * given another route.
   */
  default void trackChanged(RemotePublication publication) {}

  /** The subscription has ended, or was not made. The reason is a sentence. */
  default void trackSubscriptionFailed(RemotePublication publication, String reason) {}

  default void message(RemotePublication publication, String text) {}
}
