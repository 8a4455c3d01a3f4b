package org.casement.tool;

import java.util.List;
import java.util.Map;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RoomListener;

/**
 * Adds commands, buttons and signs to each room, in the workbench and on the command line alike.
 * Register one as an OSGi service. When it is withdrawn, its sessions are closed.
 */
public interface Tool {
  /**
   * A tool's work in one room. All its calls come in order on a thread of its own, a moment after
   * the event, and may take five seconds. It hears of those who are already there as if they had
   * just come.
   */
  interface Session extends RoomListener {
    /**
     * The words that {@link #perform} takes, each with its usage, as {@code marks on|off}. Asked
     * once.
     */
    default Map<String, String> commands() {
      return Map.of();
    }

    default void perform(String command, String argument) throws RefusedException {}

    /** The last call. */
    default void close() {}
  }

  /** Called on the session's thread, once this process hosts a room or has been let into one. */
  Session open(Desk desk);

  /** The devices that a room which is about to open lets in unasked. Called on a worker thread. */
  default List<Pass> passes() {
    return List.of();
  }
}
