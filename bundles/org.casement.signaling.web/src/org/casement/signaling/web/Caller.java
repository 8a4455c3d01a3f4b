package org.casement.signaling.web;

/** A guest's connection, on this server or on another. Any thread may call it. */
public interface Caller {
  /** Why it is hung up on, as a WebSocket's close code. */
  int DONE = 1000;

  int UNANSWERED = 1008;
  int GOING_AWAY = 1012;
  int FULL = 1013;

  /** A close code, since browsers hide the status of a refused upgrade from scripts. */
  int NO_SUCH_ROOM = 4404;

  /** From one address: connections, or wrong short codes. */
  int TOO_MANY = 4429;

  void send(byte[] message);

  void close(int code);
}
