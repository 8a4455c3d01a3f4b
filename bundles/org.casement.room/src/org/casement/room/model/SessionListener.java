package org.casement.room.model;

import org.casement.room.api.RoomListener;

/** Receives a room's events and state, in order, on the room's thread. It must not block. */
public interface SessionListener extends RoomListener {
  void happened(RoomEvent event);

  /** Called after the events that led to the new state. */
  default void stateChanged(RoomState state) {}
}
