package org.casement.room.api;

/** Hears of one publication. */
public interface PublicationListener {
  default void subscribed(RemoteTrack track) {}

  default void unsubscribed(RemoteTrack track) {}
}
