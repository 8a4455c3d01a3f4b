package org.casement.room.api;

import java.util.List;

/** Someone in a room. */
public interface Participant {
  /** Given by the room's host, whose own is {@code host}. */
  String id();

  /** The participant's own claim. */
  String name();

  /** Whether the host has given leave to publish. The data track {@code chat} needs none. */
  boolean mayPublish();

  /** Whether leave has been asked for, and the host has not answered. */
  boolean asksToPublish();

  List<? extends Publication> publications();
}
