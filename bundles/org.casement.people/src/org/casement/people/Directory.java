package org.casement.people;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who is there. Times are in milliseconds. */
final class Directory {
  /** Three announcements in a lobby, and a little. */
  static final long LIFE_MILLIS = 25_000;

  private static final int MOST = 1_000;

  private record Entry(Person person, long until) {}

  private final Map<String, Entry> entries = new HashMap<>();

  /** Returns whether the announcer is new. One on the LAN stays until mDNS says that it is gone. */
  boolean seen(String announcer, Person person, long now) {
    boolean known = entries.containsKey(announcer);
    if (known || entries.size() < MOST) {
      entries.put(
          announcer, new Entry(person, person.inLobby() ? now + LIFE_MILLIS : Long.MAX_VALUE));
    }
    return !known;
  }

  void gone(String announcer) {
    entries.remove(announcer);
  }

  void clear() {
    entries.clear();
  }

  /** By name. Someone who is in both places is called over the LAN. */
  List<Person> list(String ownKey, long now) {
    entries.values().removeIf(entry -> entry.until <= now);
    Set<String> listed = new HashSet<>(Set.of(ownKey));
    return entries.values().stream()
        .sorted(
            Comparator.comparing((Entry entry) -> entry.person.inLobby())
                .thenComparing(entry -> -entry.until))
        .map(Entry::person)
        .filter(person -> listed.add(person.key()))
        .sorted(
            Comparator.comparing(Person::name, String.CASE_INSENSITIVE_ORDER)
                .thenComparing(Person::key))
        .toList();
  }
}
