package org.casement.signaling.web;

/** A room as its guests see it, on this server or on another node. Thread-safe. */
public interface RoomEndpoint {
  /** Stands for a room that does not exist, and disconnects every guest. */
  RoomEndpoint NONE =
      new RoomEndpoint() {
        @Override
        public void connect(String guest, GuestEndpoint endpoint) {
          endpoint.close(CloseCodes.NO_SUCH_ROOM);
        }

        @Override
        public void received(String guest, String origin, byte[] message) {}

        @Override
        public void left(String guest) {}
      };

  void connect(String guest, GuestEndpoint endpoint);

  void received(String guest, String origin, byte[] message);

  void left(String guest);
}
