package org.casement.cli;

import org.casement.plugins.PluginException;
import org.casement.room.Problem;
import org.casement.room.RoomException;
import org.casement.signaling.SignalingException;

/** Gives every failure a code for scripts. */
final class Failures {
  private Failures() {}

  static RoomException of(Throwable failure) {
    if (failure instanceof PluginException refusal) {
      return new RoomException(Problem.PLUGIN_REFUSED, refusal.sentence());
    }
    if (failure instanceof SignalingException) {
      return new RoomException(Problem.SIGNALING_UNAVAILABLE, String.valueOf(failure.getMessage()));
    }
    return RoomException.of(failure);
  }
}
