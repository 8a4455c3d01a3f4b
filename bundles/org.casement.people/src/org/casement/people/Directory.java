package org.casement.people;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The people who can be called at present. Times are in milliseconds. */
final class Directory {
  /** How long an announcement in a lobby counts: a little over three announcement intervals. */
  static final long LOBBY_TTL_MILLIS = 25_000;

  private static final int MAX_ENTRIES = 1_000;

  private record Entry(Person person, long expiresAt) {}

  private final Map<String, Entry> entries = new HashMap<>();

  /**
   * Records an announcement, and returns whether its sender is new. An entry from the LAN does not
   * expire, because mDNS reports when it is gone.
   */
  boolean seen(String announcerId, Person person, long now) {
    boolean known = entries.containsKey(announcerId);
    if (known || entries.size() < MAX_ENTRIES) {
      entries.put(
          announcerId,
          new Entry(person, person.inLobby() ? now + LOBBY_TTL_MILLIS : Long.MAX_VALUE));
    }
    return !known;
  }

  void gone(String announcerId) {
    entries.remove(announcerId);
  }

  void clear() {
    entries.clear();
  }

  /**
   * Returns everyone else, sorted by name. For someone who is both on the LAN and in the lobby, the
   * LAN entry is used.
   */
  List<Person> list(String ownKey, long now) {
    entries.values().removeIf(entry -> entry.expiresAt <= now);
    Set<String> listed = new HashSet<>(Set.of(ownKey));
    return entries.values().stream()
        .sorted(
            Comparator.comparing((Entry entry) -> entry.person.inLobby())
                .thenComparing(entry -> -entry.expiresAt))
        .map(Entry::person)
        .filter(person -> listed.add(person.key()))
        .sorted(
            Comparator.comparing(Person::name, String.CASE_INSENSITIVE_ORDER)
                .thenComparing(Person::key))
        .toList();
  }
}
