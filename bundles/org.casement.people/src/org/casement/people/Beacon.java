package org.casement.people;

import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;

/** Announces a doorbell in one place, and hears the others there. Its methods may block. */
interface Beacon extends AutoCloseable {
  /** Hears on any thread. */
  interface Listener {
    void seen(String announcer, Person person);

    void gone(String announcer);
  }

  /** Comes every few seconds. Throws if the beacon must be made anew. */
  void announce(String name, Doorbell bell) throws SignalingException;

  default boolean uses(Lobbies backend) {
    return false;
  }

  @Override
  void close();
}
