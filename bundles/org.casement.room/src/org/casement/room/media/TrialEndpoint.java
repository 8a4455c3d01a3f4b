package org.casement.room.media;

import org.casement.quality.Probes;
import org.casement.room.protocol.Message;
import org.casement.transport.Connection;
import org.casement.transport.Role;

/** One end of a connection that carries only probes, to find out if a tunnel is still needed. */
public final class TrialEndpoint extends PeerEndpoint {
  private final Connection connection;

  public TrialEndpoint(MediaContext context, Message.Trial trial) {
    super(context, trial.connection());
    connection = connect(trial.sends() ? Role.SEND_PICTURE : Role.RECEIVE_PICTURE);
  }

  /** Keeps probing after the other end's probes arrive, because its own may not have. */
  @Override
  public void tick() {
    connection.probe(Probes.keepAlive());
  }
}
