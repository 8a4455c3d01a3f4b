package org.casement.people;

import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;

/**
 * Announces this workbench's call endpoint on the LAN or in a lobby, and reports the others who
 * announce themselves there. Its methods may block.
 */
interface Discovery extends AutoCloseable {
  /** Receives the others' announcements, on any thread. */
  interface Listener {
    void seen(String announcerId, Person person);

    void gone(String announcerId);
  }

  /**
   * Sends or refreshes the announcement. It is called every few seconds.
   *
   * @throws SignalingException if this instance is unusable and must be replaced
   */
  void announce(String name, CallEndpoint endpoint) throws SignalingException;

  default boolean uses(Lobbies backend) {
    return false;
  }

  @Override
  void close();
}
