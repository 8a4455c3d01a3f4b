package org.casement.room.api;

/** The network route of a track. */
public enum Route {
  /** Peer to peer. */
  DIRECT,
  /** Through a TURN server, which cannot decrypt the track. */
  TURN,
  /**
   * Through the encrypted signaling channel. A picture then uses the exact (lossless) lane only.
   */
  TUNNEL,
  /**
   * Through a media server, which can see and hear the track. A picture then uses the video lane
   * only.
   */
  SFU
}
