package org.casement.room;

import org.casement.quality.Probes;
import org.casement.transport.Connection;
import org.casement.transport.Role;

/** A connection that carries nothing, and is only made to see whether a tunnel is still needed. */
final class Trial extends LineEnd {
  private final Connection connection;

  Trial(Fittings fittings, Message opening) {
    super(fittings, opening);
    connection = connect(opening.flag("sends") ? Role.SEND_PICTURE : Role.RECEIVE_PICTURE);
  }

  /** An end that hears the other must go on, because it may not have been heard itself. */
  @Override
  void tick() {
    connection.probe(Probes.nudge());
  }
}
