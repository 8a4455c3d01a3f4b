package org.casement.room.model;

import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;

/**
 * One published track, as the hub describes it.
 *
 * @param videoOnly whether its publisher has no exact lane, as a browser has not
 * @param audience the one participant whom a private track is for, or empty
 */
public record TrackInfo(
    String id,
    TrackKind kind,
    String name,
    Priority priority,
    TrackState state,
    boolean videoOnly,
    String audience) {
  /** The name of the one data track that a guest may publish without permission. */
  public static final String CHAT = "chat";

  public boolean isFor(String participant) {
    return audience.isEmpty() || audience.equals(participant);
  }

  public boolean isChat() {
    return kind == TrackKind.DATA && name.equals(CHAT);
  }
}
