package org.casement.room;

import java.util.Locale;

/** Why a guest is gone. Guests and scripts see the name in lower case. */
public enum Farewell {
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

  /** For the guest that it happened to. */
  String sentence() {
    return switch (this) {
      case LEFT -> "";
      case DENIED -> "The host declined your request.";
      case LOCKED -> "The room is locked; ask the host to unlock it.";
      case FULL -> "Too many are waiting; try again in a moment.";
      case RENEWED -> "The invitation has changed; ask the host for the new link.";
      case REMOVED -> "The host took you out of the room.";
      case LOST -> "The connection to the host was lost; join again.";
      case FAILED -> "The picture cannot get through; a firewall is probably blocking UDP.";
      case ENDED -> "The host has ended the room.";
    };
  }
}
