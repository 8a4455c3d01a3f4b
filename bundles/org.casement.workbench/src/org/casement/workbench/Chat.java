package org.casement.workbench;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.casement.room.api.Publication;
import org.casement.room.api.TrackKind;

/** What has been said in the room. It is kept in memory until the next room. */
public final class Chat {
  /** One message. */
  public record Line(long number, String name, String text) {}

  private static final int MOST_LINES = 300;

  private final Deque<Line> lines = new ArrayDeque<>();
  private long count;

  static boolean carries(Publication publication) {
    return publication.kind() == TrackKind.DATA && publication.name().equals("chat");
  }

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  public void add(String name, String text) {
    lines.add(new Line(++count, name, text));
    if (lines.size() > MOST_LINES) {
      lines.remove();
    }
  }

  void clear() {
    lines.clear();
  }
}
