package org.casement.room.model;

import java.util.Locale;

/** Why a guest is no longer in the room. The protocol and the JSON events use {@link #code}. */
public enum DisconnectReason {
  LEFT,
  DENIED,
  LOCKED,
  FULL,
  RENEWED,
  REMOVED,
  LOST,
  FAILED,
  ENDED;

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The explanation that the disconnected guest is shown. */
  public String sentence() {
    return switch (this) {
      case LEFT -> "";
      case DENIED -> "The host declined your request.";
      case LOCKED -> "The room is locked; ask the host to unlock it.";
      case FULL -> "Too many people are waiting; try again in a moment.";
      case RENEWED -> "The invitation has changed; ask the host for the new link.";
      case REMOVED -> "The host removed you from the room.";
      case LOST -> "The connection to the host was lost; join again.";
      case FAILED -> "The picture cannot get through; a firewall is probably blocking UDP.";
      case ENDED -> "The host has ended the room.";
    };
  }
}
