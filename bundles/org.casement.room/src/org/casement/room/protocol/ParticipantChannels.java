package org.casement.room.protocol;

import org.casement.transport.Ice;

/** The hub's signaling channels to the participants, by their ids. */
public interface ParticipantChannels {
  void send(String participant, Message message);

  /** Whether the participant's signaling works at present. */
  boolean isReachable(String participant);

  /** Whether the participant's signaling backend has the capacity for a tunnel. */
  boolean allowsTunnel(String participant);

  /** The STUN and TURN servers for the participant's next connection. */
  Ice iceFor(String participant);
}
