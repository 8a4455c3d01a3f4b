package org.casement.room.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The host or a guest in a room. */
public interface Participant {
  /** Returns the id that the host has assigned. The host's own id is {@code host}. */
  String id();

  /** Returns the display name that the participant has chosen. It is not verified. */
  String name();

  /**
   * Returns whether the host has given permission to publish. The data track {@code chat} needs
   * none.
   */
  boolean mayPublish();

  /**
   * Returns whether the participant has asked for permission to publish, and the host has not
   * answered yet.
   */
  boolean asksToPublish();

  /**
   * Returns the key-value pairs that the participant has set with {@link
   * LocalParticipant#setAttribute}.
   */
  Map<String, String> attributes();

  ConnectionState state();

  /**
   * Returns what is interrupted, which is {@link Outage#NONE} unless the participant is
   * reconnecting.
   */
  Outage outage();

  /**
   * Returns the latest report. It is empty before the first, and while the {@link Verbosity} is 0.
   */
  Optional<NetworkQuality> networkQuality();

  List<? extends Publication> publications();
}
