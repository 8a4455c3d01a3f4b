package org.casement.room.api;

/** Receives the start and the end of the subscription to one {@link RemotePublication}. */
public interface PublicationListener {
  default void subscribed(RemoteTrack track) {}

  default void unsubscribed(RemoteTrack track) {}
}
