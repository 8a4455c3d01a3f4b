package org.casement.signaling;

import java.util.List;

/** One room's presence on a backend. Any thread may call it; only {@link #close} may block. */
public interface Rendezvous extends AutoCloseable {
  /** The ways by which guests can come in right now, best first. Never empty. */
  List<Entrance> entrances();

  /** Lets guests find the room by these six digits, in place of any earlier ones. */
  void advertise(String shortCode);

  /** Sends up to 64 KiB to a guest, or drops it. */
  void send(String guest, byte[] message);

  /** Frees what is held for a guest, after messages already sent have left. */
  void disconnect(String guest);

  @Override
  void close();
}
