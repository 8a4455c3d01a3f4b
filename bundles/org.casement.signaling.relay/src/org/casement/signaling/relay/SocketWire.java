package org.casement.signaling.relay;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.IntFunction;
import org.casement.signaling.Wire;

/** A WebSocket with one frame in each binary message. */
record SocketWire(ClientSocket socket) implements Wire {
  /** Throws a {@link CompletionException} if it does not open. {@code cause} reads a close code. */
  @SuppressWarnings("FutureReturnValueIgnored") // The listener hears the outcome.
  static Wire open(
      WebSocket.Builder builder, URI address, Wire.Listener listener, IntFunction<String> cause) {
    var socket =
        new ClientSocket(
            builder,
            address,
            ClientSocket.FIRST_PATIENCE,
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
    socket.send(ByteBuffer.wrap(message));
  }

  @Override
  public void close() {
    socket.close().join();
  }
}
