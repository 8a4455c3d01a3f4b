package org.casement.room;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is in the room, and who is told of whom. In a crowd, guests hear only of those who came first
 * and those who do something, so that what they are sent does not grow with the room.
 */
final class Register {
  static final int MOST_LISTED_UNASKED = 30;

  /** The size is told again when it has changed by one part in this many. */
  private static final int PRECISION = 20;

  private final Hub.Port port;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<Entry> listed = new LinkedHashSet<>();
  private int toldSize;

  Register(Hub.Port port) {
    this.port = port;
  }

  Collection<Entry> all() {
    return entries.values();
  }

  @Nullable Entry find(String id) {
    return entries.get(id);
  }

  /** The newcomer hears of itself last. */
  void add(Entry entry) {
    (entry.isHost() ? all() : listed)
        .stream()
            .filter(other -> other != entry)
            .forEach(other -> port.send(entry.id, other.seenBy(entry.id).toMessage()));
    entries.put(entry.id, entry);
    if (listed.size() < MOST_LISTED_UNASKED) {
      listed.add(entry);
    }
    if (crowdSize() > 0) {
      port.send(entry.id, crowd());
    }
    tell(entry);
  }

  boolean remove(String id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      readersOf(entry)
          .filter(reader -> !reader.equals(id))
          .forEach(reader -> port.send(reader, Message.of("gone").with("participant", id)));
      listed.remove(entry);
    }
    return entry != null;
  }

  void clear() {
    entries.clear();
    listed.clear();
  }

  /** From now on everyone hears of it. Returns whether that is news. */
  boolean list(Entry entry) {
    return listed.add(entry);
  }

  void tell(Entry entry) {
    entry.untold = false;
    Message news = entry.member().toMessage();
    boolean differs = !entry.privateTracks.isEmpty();
    readersOf(entry)
        .forEach(reader -> port.send(reader, differs ? entry.seenBy(reader).toMessage() : news));
  }

  void tellEveryone(Message message) {
    entries.keySet().forEach(reader -> port.send(reader, message));
  }

  void tick() {
    all().stream().filter(entry -> entry.untold).forEach(this::tell);
    if (Math.abs(crowdSize() - toldSize) > toldSize / PRECISION) {
      toldSize = crowdSize();
      tellEveryone(crowd());
    }
  }

  /** 0 while everyone is listed. */
  private int crowdSize() {
    return listed.size() == entries.size() ? 0 : entries.size();
  }

  private Message crowd() {
    return Message.of("crowd").with("size", crowdSize());
  }

  private Stream<String> readersOf(Entry entry) {
    return listed.contains(entry) ? entries.keySet().stream() : Stream.of(entry.id, Member.HOST);
  }
}
