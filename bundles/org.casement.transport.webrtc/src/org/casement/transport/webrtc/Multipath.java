package org.casement.transport.webrtc;

import com.google.gson.JsonObject;

/**
 * One end of a subscription's packet stream, with the data channels and extra connections that
 * carry it. Its methods run on the engine's thread.
 */
interface Multipath {
  /** How long an extra connection may take to come up. */
  double CONNECT_MILLIS = 15_000;

  /** Adds what this end supports to an offer or answer of the subscription's own connection. */
  void describe(JsonObject description);

  /** Reads what the other end supports from its offer or answer. */
  void described(JsonObject description);

  /** Takes an offer, answer or ICE candidate for an extra connection. */
  void negotiate(int path, JsonObject message);

  /** Returns the bytes sent on extra connections, which the main one's statistics lack. */
  long extraBytesSent();

  /** Must be called before the subscription's own peer connection is closed. */
  void close();

  /** Must be called after it. */
  void dispose();
}
