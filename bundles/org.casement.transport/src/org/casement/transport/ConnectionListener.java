package org.casement.transport;

import org.casement.capture.Frame;

/** Hears from a connection, on threads of the transport. It returns at once. */
public interface ConnectionListener {
  /** A JSON object for the participant's side, to be carried by the secure channel. */
  void negotiate(String json);

  /** The next message from the participant, which now belongs to the listener. */
  void received(byte[] message);

  /** A decoded video frame, which now belongs to the listener. */
  void receivedVideo(Frame frame);

  /** About 10 ms of decoded sound, in the form of {@link Connection#sendSound}. */
  void receivedSound(short[] samples);

  /** What the other end gave to {@link Connection#probe}. */
  void probed(byte[] probe);

  void measured(Statistics statistics);

  /** A STUN or TURN server did not help. The code is STUN's, or 701 if there was no answer. */
  default void serverFailed(String url, int code) {}

  /** The participant has closed the connection. */
  void closed();

  /** The connection is lost for good, and the room may make another. The reason is a sentence. */
  void failed(String reason);
}
