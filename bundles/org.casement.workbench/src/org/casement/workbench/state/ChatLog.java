package org.casement.workbench.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.casement.room.api.Publication;
import org.casement.room.api.TrackKind;

/** Keeps the room's latest chat messages in memory, until the next room opens. */
public final class ChatLog {
  /** One message. The number tells apart two messages with the same sender and text. */
  public record Entry(long number, String name, String text, boolean own) {}

  private static final int MAX_ENTRIES = 300;

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long count;

  static boolean isChatTrack(Publication publication) {
    return publication.kind() == TrackKind.DATA && publication.name().equals("chat");
  }

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  public void add(String name, String text) {
    append(new Entry(++count, name, text, false));
  }

  /** Adds a message that the user has written. */
  public void addOwn(String name, String text) {
    append(new Entry(++count, name, text, true));
  }

  private void append(Entry entry) {
    entries.add(entry);
    if (entries.size() > MAX_ENTRIES) {
      entries.remove();
    }
  }

  void clear() {
    entries.clear();
  }
}
