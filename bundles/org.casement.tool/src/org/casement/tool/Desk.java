package org.casement.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.room.api.Room;

/** What a tool's session works with. Any thread may call it, and it returns at once. */
public interface Desk {
  Room room();

  /** Empty unless this process is the room's host. */
  Optional<Door> door();

  /** Replaces the session's buttons and menu items. */
  void offer(List<Action> actions);

  /** A few words that stay in the workbench's band, until an empty text takes them away. */
  void sign(String text);

  /** Becomes an event of the command line, and the sentence a line there and in the status bar. */
  void announce(String event, Map<String, String> fields, String sentence);

  /** Tells the user of something to mend, in a sentence with cause and cure. */
  void warn(String sentence);

  /** Runs a task on the session's thread after this delay, unless the session has closed. */
  void later(long millis, Runnable task);
}
