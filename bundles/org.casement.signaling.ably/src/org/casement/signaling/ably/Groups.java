package org.casement.signaling.ably;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Divides a room's guests into groups, and Ably's rate limits among them. Each group has a channel
 * and one of the host's connections, because each of those takes only 50 messages a second. Times
 * are in milliseconds. Not thread-safe.
 */
final class Groups {
  static final int SIZE = 16;
  static final int MAX_GROUPS = 8;

  /** Messages a second on a group's channel, and on its connection. */
  private static final int GROUP_RATE = 40;

  /**
   * Messages a second in each direction for the whole room. A free account has 500, and counts each
   * message again when it is delivered.
   */
  private static final int ROOM_RATE = 100;

  /** Enough for remote control, which travels over signaling. */
  private static final int MAX_GUEST_RATE = 10;

  /** The room sends each guest that it knows a heartbeat every five seconds. */
  private static final long IDLE_MILLIS = 20_000;

  private record Member(int group, long activeAt) {}

  private final Map<String, Member> members = new HashMap<>();

  /**
   * Returns the guest's group, which is the first with room if it is new. Empty if all are full.
   */
  OptionalInt assign(String guest, long now) {
    Member known = members.get(guest);
    OptionalInt group =
        known != null
            ? OptionalInt.of(known.group)
            : IntStream.range(0, MAX_GROUPS).filter(each -> size(each) < SIZE).findFirst();
    group.ifPresent(number -> members.put(guest, new Member(number, now)));
    return group;
  }

  boolean contains(String guest) {
    return members.containsKey(guest);
  }

  void remove(String guest) {
    members.remove(guest);
  }

  /** Frees the places of those who have sent something, but whom the room has not taken up. */
  void removeIdle(long now) {
    members.values().removeIf(member -> now - member.activeAt >= IDLE_MILLIS);
  }

  boolean isFull() {
    return members.size() == SIZE * MAX_GROUPS;
  }

  int size(int group) {
    return (int) members.values().stream().filter(member -> member.group == group).count();
  }

  /** How many messages a second each guest of the group may publish. */
  int guestRate(int group) {
    int share =
        Math.min(GROUP_RATE / Math.max(1, size(group)), ROOM_RATE / Math.max(1, members.size()));
    return Math.max(1, Math.min(MAX_GUEST_RATE, share));
  }

  /** How many messages a second the host may publish to the group's guests together. */
  int hostRate(int group) {
    // The few who remain in an emptied group must still be told why they are disconnected.
    int share = ROOM_RATE * Math.max(1, size(group)) / Math.max(1, members.size());
    return Math.max(1, Math.min(GROUP_RATE, share));
  }
}
