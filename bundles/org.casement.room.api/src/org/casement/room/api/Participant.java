package org.casement.room.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /** What it has said of itself, for all to see. */
  Map<String, String> attributes();

  ConnectionState state();

  /** {@link Outage#NONE} unless it is reconnecting. */
  Outage outage();

  /** Empty until the first report, and while the {@link Verbosity} is 0. */
  Optional<NetworkQuality> networkQuality();

  List<? extends Publication> publications();
}
