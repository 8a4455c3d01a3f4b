package org.casement.signaling.relay.client;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.IntFunction;
import org.casement.signaling.Wire;

/** A guest's or lobby member's WebSocket, which carries one frame in each binary message. */
record SocketWire(ClientSocket socket) implements Wire {
  /**
   * Connects, or throws a {@code CompletionException}. {@code cause} turns a close code into a
   * sentence.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The listener gets the outcome.
  static Wire open(
      WebSocket.Builder builder, URI address, Wire.Listener listener, IntFunction<String> cause) {
    var socket =
        new ClientSocket(
            builder,
            address,
            ClientSocket.DEFAULT_CONNECT_TIMEOUT,
            Duration.ofSeconds(10),
            bytes -> {
              byte[] frame = new byte[bytes.remaining()];
              bytes.get(frame);
              listener.received(frame);
            });
    socket.opened().join();
    socket.closed().thenAccept(code -> listener.closed(cause.apply(code)));
    return new SocketWire(socket);
  }

  @Override
  public void send(byte[] message) {
    socket.sendOrDrop(ByteBuffer.wrap(message));
  }

  @Override
  public void close() {
    socket.close().join();
  }
}
