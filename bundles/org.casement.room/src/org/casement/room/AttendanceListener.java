package org.casement.room;

import org.casement.room.api.RoomListener;

/** Hears from a room, in order, on the room's thread. It must not block. */
public interface AttendanceListener extends RoomListener {
  void happened(RoomEvent event);

  /** Follows the events that led to the new state. */
  default void stateChanged(RoomState state) {}
}
