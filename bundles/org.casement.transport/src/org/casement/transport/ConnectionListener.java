package org.casement.transport;

/** Hears from a connection, on threads of the transport. It returns at once. */
public interface ConnectionListener {
  /** A JSON object for the participant's side, to be carried by the secure channel. */
  void negotiate(String json);

  /** The next message from the participant, which now belongs to the listener. */
  void received(byte[] message);

  /** The participant has closed the connection. */
  void closed();

  /** The connection is lost for good. The reason is a sentence for the host. */
  void failed(String reason);
}
