package org.casement.transport;

import org.casement.capture.Frame;

/**
 * Receives the events of a {@link Connection}. Casement implements it. The transport calls it on
 * its own threads, and the calls do not block.
 */
public interface ConnectionListener {
  /**
   * Passes this end's offer, answer or ICE candidate, as a JSON object, to the other end. The room
   * sends it over the encrypted signaling channel.
   */
  void negotiate(String json);

  /** Delivers the other end's next message. The listener takes ownership of the array. */
  void received(byte[] message);

  /** Delivers a decoded video frame. The listener takes ownership of its pixels. */
  void receivedVideo(Frame frame);

  /** Delivers about 10 ms of decoded audio, in the format of {@link Connection#sendSound}. */
  void receivedSound(short[] samples);

  /** Delivers what the other end gave to {@link Connection#probe}. */
  void probed(byte[] probe);

  /** Delivers the statistics that {@link Connection#measure} requested. */
  void measured(Statistics statistics);

  /**
   * Reports an error from a STUN or TURN server.
   *
   * @param code a STUN error code, or 701 if the server did not answer
   */
  default void serverFailed(String url, int code) {}

  /** Reports that the other end has closed the connection. */
  void closed();

  /**
   * Reports that the connection is lost for good. The room may create another.
   *
   * @param reason a sentence for the user
   */
  void failed(String reason);
}
