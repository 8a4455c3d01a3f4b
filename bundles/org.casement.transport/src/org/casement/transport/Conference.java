package org.casement.transport;

/**
 * One room on a media server (SFU), as the host controls it.
 *
 * <p>A <i>line</i> is one WebRTC connection between a participant and the server, with one VP8 or
 * Opus track. The room gives each line a number. Negotiation uses the JSON of {@link
 * Connection#negotiate}.
 *
 * <p>The room calls a conference from one thread, and abandons it if a call throws or takes five
 * seconds. The room closes it, once.
 */
public interface Conference extends AutoCloseable {
  /**
   * Receives a conference's events. Any thread may call it, and the calls do not block. Each reason
   * is a sentence for the user.
   */
  interface Listener {
    /** Passes the server's offer, answer or ICE candidate to the line's participant. */
    void negotiate(int line, String json);

    /** Reports that a publisher's line is connected, so others can subscribe to it. */
    void ready(int line);

    /** Reports that one line has failed. */
    void failed(int line, String reason);

    /** Reports that the server is gone for good, and all lines with it. */
    void lost(String reason);
  }

  /** Registers a participant with the server, before any line of theirs is opened. */
  void admit(String participant);

  /** Removes a participant. The server must send them nothing more. */
  void remove(String participant);

  /** Opens a line on which the participant sends a track. The participant makes the offer. */
  void publish(int line, String participant);

  /**
   * Opens a line on which the participant receives a track. The server must make the offer.
   *
   * @param feed the number of the publisher's line
   */
  void subscribe(int line, String participant, int feed);

  /**
   * Passes a participant's offer, answer or ICE candidate to the server. The JSON is untrusted, and
   * may be malformed.
   */
  void negotiate(int line, String json);

  /** Pauses or resumes forwarding on a subscriber's line. A new line is not paused. */
  void setPaused(int line, boolean paused);

  /** Closes one line. */
  void hangUp(int line);

  /** Destroys the room on the server. */
  @Override
  void close();
}
