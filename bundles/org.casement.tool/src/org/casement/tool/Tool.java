package org.casement.tool;

import java.util.List;
import java.util.Map;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RoomListener;

/**
 * Adds commands, buttons and status indicators to each room, in the workbench and on the command
 * line alike. Register one as an OSGi service. When the service is unregistered, its sessions are
 * closed.
 */
public interface Tool {
  /**
   * A tool's state in one room.
   *
   * <p>All calls come in order on a thread of the session's own. The room does not wait for them,
   * so its model may already have changed again when an event arrives. If a call takes five
   * seconds, the session is stopped.
   *
   * <p>A new session first receives events for the participants, tracks and offers that are already
   * there.
   */
  interface Session extends RoomListener {
    /**
     * Returns the commands that {@link #perform} takes, as a map from the command word to its
     * usage, such as {@code marks} to {@code marks on|off}. Casement calls this once.
     */
    default Map<String, String> commands() {
      return Map.of();
    }

    /**
     * Runs a command that the user has typed, or chosen through an {@link Action}.
     *
     * @param argument the text after the command word, which may be empty
     * @throws RefusedException with a message for the user
     */
    default void perform(String command, String argument) throws RefusedException {}

    /**
     * Ends the session, because the room has ended or the tool is stopping. No other call follows.
     */
    default void close() {}
  }

  /**
   * Creates the session for a room that this process has opened or been admitted to. It is called
   * on the session's thread.
   */
  Session open(Desk desk);

  /**
   * Returns the passes that a room accepts from its start. Casement calls this on a worker thread
   * before it opens a room as host. Use {@link Door#honour} to change them later.
   */
  default List<Pass> passes() {
    return List.of();
  }
}
