package org.casement.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.room.api.Room;

/**
 * The context of a tool's session: it gives access to the room, the user interface and the
 * session's thread. Casement implements it. Any thread may call it, and no method blocks.
 */
public interface Desk {
  Room room();

  /** Returns the room's admission control, or empty unless this process is the host. */
  Optional<Door> door();

  /** Replaces all of this session's buttons and menu items. */
  void offer(List<Action> actions);

  /**
   * Sets this session's status indicator: a few words, such as {@code RECORDING}, that stay in the
   * workbench's banner. An empty text removes it.
   */
  void sign(String text);

  /**
   * Reports an event to the user.
   *
   * @param event the name of the command line's JSON event
   * @param fields that event's fields
   * @param sentence the same for people, shown on the command line and in the status bar. From 1.1
   *     on, it may be empty for an event that only scripts need
   */
  void announce(String event, Map<String, String> fields, String sentence);

  /** Shows the user a warning, as a sentence that gives the cause and what to do. */
  void warn(String sentence);

  /** Runs a task on the session's thread after a delay, unless the session has closed by then. */
  void later(long millis, Runnable task);

  /**
   * Replaces all of this session's cards in the workbench's chat. The command line shows none.
   *
   * @since 1.1
   */
  default void showInChat(List<ChatCard> cards) {}

  /**
   * Lets the user drop files on the workbench's chat, or choose them with a button there. For each
   * file, this session's command is run with a {@code file:} URI as its argument.
   *
   * @param command a command word, or empty to take no more files
   * @since 1.1
   */
  default void takeFiles(String command) {}
}
