package org.casement.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.casement.proxy.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * Presents the binary messages of the JDK's WebSocket, which answers pings and joins fragments, as
 * a socket's two streams. One thread may read while another writes.
 */
final class WebSocketStream extends Socket {
  private static final long SEND_TIMEOUT_SECONDS = 30;

  private final WebSocket socket;
  private final Input input;
  private final OutputStream output = new Output();

  private WebSocketStream(WebSocket socket, Input input) {
    this.socket = socket;
    this.input = input;
  }

  static Socket open(HttpClient http, URI url, int timeoutMillis) throws IOException {
    var input = new Input();
    try {
      WebSocket socket =
          Proxies.webSocket(http, url)
              .subprotocols("mqtt")
              .connectTimeout(Duration.ofMillis(timeoutMillis))
              .buildAsync(url, input)
              .join();
      return new WebSocketStream(socket, input);
    } catch (CompletionException e) {
      throw new IOException(Proxies.explain(url, e).<Throwable>map(known -> known).orElse(e));
    }
  }

  /** A read needs no time limit, because closing ends it. */
  @Override
  public synchronized void setSoTimeout(int millis) {}

  @Override
  public InputStream getInputStream() {
    return input;
  }

  @Override
  public OutputStream getOutputStream() {
    return output;
  }

  /** Returns at once. The broker has a second to take what is on its way. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The socket is aborted whatever the outcome.
  public synchronized void close() {
    input.end();
    socket.sendClose(WebSocket.NORMAL_CLOSURE, "");
    CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run).execute(socket::abort);
  }

  private static final class Input extends InputStream implements WebSocket.Listener {
    /** A piece of a message, with the action that asks for the next. An empty one is the end. */
    private record Part(ByteBuffer bytes, Runnable requestNext) {}

    private final BlockingQueue<Part> parts = new LinkedBlockingQueue<>();
    private ByteBuffer current = ByteBuffer.allocate(0);

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
      if (data.hasRemaining()) {
        ByteBuffer copy = ByteBuffer.allocate(data.remaining()).put(data).flip();
        parts.add(new Part(copy, () -> socket.request(1)));
      } else {
        socket.request(1);
      }
      return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
      end();
      return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
      end();
    }

    @Override
    public int read() throws IOException {
      return fill() ? current.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length > 0 && !fill()) {
        return -1;
      }
      int count = Math.min(length, current.remaining());
      current.get(into, offset, count);
      return count;
    }

    /** Makes this and every later read return the end of the stream. */
    void end() {
      parts.add(new Part(ByteBuffer.allocate(0), this::end));
    }

    private boolean fill() throws InterruptedIOException {
      if (!current.hasRemaining()) {
        try {
          Part next = parts.take();
          current = next.bytes;
          next.requestNext.run();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
      }
      return current.hasRemaining();
    }
  }

  /** Paho flushes after each packet, so each message holds one whole packet. */
  private final class Output extends ByteArrayOutputStream {
    @Override
    public void flush() throws IOException {
      ByteBuffer message = ByteBuffer.wrap(toByteArray());
      reset();
      try {
        if (message.hasRemaining()) {
          socket.sendBinary(message, true).orTimeout(SEND_TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
        }
      } catch (CompletionException e) {
        throw new IOException(e);
      }
    }
  }
}
