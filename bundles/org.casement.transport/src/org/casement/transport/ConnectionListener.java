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

  void measured(Statistics statistics);

  /** The participant has closed the connection. */
  void closed();

  /** The connection is lost for good. The reason is a sentence for the host. */
  void failed(String reason);
}
