package org.casement.transport;

/**
 * One room on a media server. A room calls it from one thread, and gives it up if a call throws or
 * takes five seconds. A line is one participant's WebRTC connection to the server, with one VP8 or
 * Opus track; its JSON is that of {@link Connection#negotiate}.
 */
public interface Conference extends AutoCloseable {
  /** Any thread may call it; it returns at once. Reasons are sentences. */
  interface Listener {
    void negotiate(int line, String json);

    /** A publisher's line is up, so others can subscribe to it. */
    void ready(int line);

    void failed(int line, String reason);

    /** The server is gone for good. */
    void lost(String reason);
  }

  void admit(String participant);

  /** The server must give this participant nothing more. */
  void remove(String participant);

  /** The participant will make an offer. */
  void publish(int line, String participant);

  /** The server must make an offer of what comes in on the line {@code feed}. */
  void subscribe(int line, String participant, int feed);

  /** The JSON is the participant's own, and may be malformed. */
  void negotiate(int line, String json);

  /** Of a subscriber's line, which is not paused at first. */
  void setPaused(int line, boolean paused);

  void hangUp(int line);

  /** Destroys the room on the server. */
  @Override
  void close();
}
