package org.casement.signaling.ably.network;

import io.ably.lib.network.WebSocketClient;
import io.ably.lib.network.WebSocketListener;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.jspecify.annotations.Nullable;

/**
 * One WebSocket of the SDK, for its JSON format. However it ends, the listener's {@code onClose} is
 * called once, because only that stops the SDK's timer thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures go to the listener.
public final class JdkWebSocket implements WebSocketClient {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(8);
  private static final int CLOSE_TIMEOUT_SECONDS = 1;
  private static final int ABNORMAL_CLOSURE = 1006;

  /** Far more than Ably's largest message takes in base64. */
  private static final int MAX_MESSAGE_CHARS = 1 << 20;

  /** Weak, because an HttpClient's thread ends only when the client is collected. */
  private static WeakReference<HttpClient> shared = new WeakReference<>(null);

  private final HttpClient http = sharedClient();
  private final URI url;
  private final WebSocketListener listener;
  private final AtomicBoolean ended = new AtomicBoolean();
  private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();

  /** Java's WebSocket takes a message only when the one before has been sent. */
  private CompletableFuture<WebSocket> lastSend = opened;

  public JdkWebSocket(String url, WebSocketListener listener) {
    this.url = URI.create(url);
    this.listener = listener;
  }

  @Override
  public void connect() {
    Proxies.webSocket(http, url)
        .connectTimeout(CONNECT_TIMEOUT)
        .buildAsync(url, new Events())
        .whenComplete((socket, failure) -> failIf(failure));
  }

  @Override
  public void send(byte[] message) {
    enqueue(socket -> socket.sendBinary(ByteBuffer.wrap(message), true));
  }

  @Override
  public void send(String message) {
    enqueue(socket -> socket.sendText(message, true));
  }

  @Override
  public void close() {
    close(WebSocket.NORMAL_CLOSURE, "");
  }

  @Override
  public void close(int code, String reason) {
    enqueue(socket -> socket.sendClose(code, reason));
    CompletableFuture.delayedExecutor(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .execute(() -> cancel(code, reason));
  }

  @Override
  public void cancel(int code, String reason) {
    opened.thenAccept(WebSocket::abort);
    if (!ended.getAndSet(true)) {
      listener.onClose(code, reason);
    }
  }

  private synchronized void enqueue(Function<WebSocket, CompletableFuture<WebSocket>> send) {
    // A failed send needs no handling: the socket then reports an error or its closing.
    lastSend = lastSend.thenCompose(send);
  }

  private void failIf(@Nullable Throwable failure) {
    if (failure != null && !ended.get()) {
      listener.onError(new IOException(explain(failure)));
      cancel(ABNORMAL_CLOSURE, "");
    }
  }

  /** Returns the rest of a sentence that begins with the server's name. The URL holds a token. */
  private String explain(Throwable failure) {
    return Proxies.explain(url, failure)
        .map(ProxyException::predicate)
        .orElseGet(() -> explainDirect(failure));
  }

  private static String explainDirect(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException) {
        return "cannot be reached over TLS, or its certificate is not trusted";
      } else if (cause instanceof WebSocketHandshakeException refusal) {
        return "refuses WebSockets, with the status " + refusal.getResponse().statusCode();
      }
    }
    return "is out of reach; check this computer's network";
  }

  private static synchronized HttpClient sharedClient() {
    HttpClient client = shared.get();
    if (client == null) {
      client = HttpClient.newHttpClient();
      shared = new WeakReference<>(client);
    }
    return client;
  }

  private final class Events implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public void onOpen(WebSocket socket) {
      opened.complete(socket);
      if (!ended.get()) {
        listener.onOpen();
        socket.request(Long.MAX_VALUE);
      }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      message.append(part);
      if (message.length() > MAX_MESSAGE_CHARS) {
        cancel(ABNORMAL_CLOSURE, "");
      } else if (last) {
        listener.onMessage(message.toString());
        message.setLength(0);
      }
      return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
      cancel(code, reason);
      return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable failure) {
      failIf(failure);
    }
  }
}
