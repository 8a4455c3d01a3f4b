package org.casement.room.api;

/** The state of a participant's connection to the room. */
public enum ConnectionState {
  CONNECTED,
  /**
   * The participant stays in the room and keeps its tracks. {@link Participant#outage} says what is
   * interrupted.
   */
  RECONNECTING,
  DISCONNECTED
}
