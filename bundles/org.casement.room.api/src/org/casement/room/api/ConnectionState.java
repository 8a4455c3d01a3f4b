package org.casement.room.api;

/** Whether a participant is in touch with the room. */
public enum ConnectionState {
  CONNECTED,
  /** It keeps its place and its tracks. {@link Participant#outage} says what is lost. */
  RECONNECTING,
  DISCONNECTED
}
