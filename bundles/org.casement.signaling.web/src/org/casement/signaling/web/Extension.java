package org.casement.signaling.web;

/** Where a guest is put through to. Any thread may call it. */
public interface Extension {
  Extension NOBODY =
      new Extension() {
        @Override
        public void connect(String guest, Caller caller) {
          caller.close(Caller.NO_SUCH_ROOM);
        }

        @Override
        public void received(String guest, String origin, byte[] message) {}

        @Override
        public void left(String guest) {}
      };

  void connect(String guest, Caller caller);

  void received(String guest, String origin, byte[] message);

  void left(String guest);
}
