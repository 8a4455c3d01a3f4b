package org.casement.signaling.ably;

/** The names of one room's channels. */
record RoomChannels(String room) {
  static final int GUEST_ID_BYTES = 12;

  /** Where a guest publishes until the host has told it its group. */
  String entry() {
    return channel("host:entry");
  }

  String group(int number) {
    return channel("host:" + number);
  }

  /** Where the host publishes to the guest with this id, in hexadecimal. */
  String guest(String id) {
    return channel("guest:" + id);
  }

  /** Matches all of the room's channels. */
  String all() {
    return channel("*");
  }

  /** A guest cannot read what others send, so it cannot learn their ids either. */
  String guestCapability() {
    return "{\"%s\":[\"publish\"],\"%s\":[\"subscribe\"]}"
        .formatted(channel("host:*"), channel("guest:*"));
  }

  private String channel(String name) {
    return "casement:" + room + ":" + name;
  }
}
