package org.casement.room.api;

/** The way that a track takes. */
public enum Route {
  DIRECT,
  /** Through a TURN server, which cannot read it. */
  TURN,
  /** Through the encrypted signaling channel, on the exact lane alone. */
  TUNNEL,
  /** Through a media server, which can see and hear it, as video alone. */
  SFU
}
