package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.casement.proxy.Proxies;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One session of Janus's WebSocket API: it sends requests, matches their answers, and routes events
 * to handles. Any thread may call it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A socket failure calls end().
final class JanusSession implements WebSocket.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(JanusSession.class);

  private static final long TIMEOUT_SECONDS = 10;
  private static final long KEEP_ALIVE_SECONDS = 1;
  private static final int MAX_UNANSWERED = 4;
  private static final int MAX_MESSAGE_LENGTH = 1 << 20;

  /** Completes when the connection has ended, for whatever reason. */
  final CompletableFuture<Void> ended = new CompletableFuture<>();

  private final Server server;
  private final Map<String, CompletableFuture<JsonObject>> pending = new ConcurrentHashMap<>();
  private final Map<String, Consumer<JsonObject>> handles = new ConcurrentHashMap<>();
  private final AtomicLong transactions = new AtomicLong();
  private final AtomicInteger unanswered = new AtomicInteger();
  private final StringBuilder partial = new StringBuilder();
  private final CompletableFuture<WebSocket> opened;

  /**
   * The JDK's WebSocket sends one message at a time, so each send is chained to the previous one.
   */
  private CompletableFuture<WebSocket> lastSend;

  private volatile @Nullable JsonElement id;

  private JanusSession(HttpClient http, Server server) {
    this.server = server;
    opened =
        Proxies.webSocket(http, server.socket())
            .subprotocols("janus-protocol")
            .connectTimeout(Duration.ofSeconds(TIMEOUT_SECONDS / 2))
            .buildAsync(server.socket(), this);
    lastSend = opened;
  }

  /**
   * Connects and creates a session. It blocks, and on failure throws a {@link CompletionException}
   * for {@link JanusException#explain}.
   */
  static JanusSession open(HttpClient http, Server server) {
    var session = new JanusSession(http, server);
    try {
      session.opened.join();
      session.id =
          Json.object(session.request(Json.of("janus", "create")).join(), "data").get("id");
      LOG.info("Connected to {}", server);
      session.keepAlive();
      return session;
    } catch (CompletionException e) {
      session.end("no session could be created");
      throw e;
    }
  }

  /**
   * Attaches a handle to the VideoRoom plug-in. {@code events} gets the handle's messages that are
   * not answers to a request.
   */
  CompletableFuture<JsonElement> attach(Consumer<JsonObject> events) {
    return request(Json.of("janus", "attach", "plugin", "janus.plugin.videoroom"))
        .thenApply(
            answer -> {
              JsonElement handle = Json.object(answer, "data").get("id");
              handles.put(handle.getAsString(), events);
              return handle;
            });
  }

  void detach(JsonElement handle) {
    handles.remove(handle.getAsString());
    send(Json.of("janus", "detach", "handle_id", handle));
  }

  CompletableFuture<JsonObject> message(JsonElement handle, JsonObject body) {
    return request(Json.of("janus", "message", "handle_id", handle, "body", body));
  }

  CompletableFuture<JsonObject> message(
      JsonElement handle, JsonObject body, JsonObject description) {
    return request(
        Json.of("janus", "message", "handle_id", handle, "body", body, "jsep", description));
  }

  void trickle(JsonElement handle, JsonObject candidate) {
    send(Json.of("janus", "trickle", "handle_id", handle, "candidate", candidate));
  }

  /**
   * Closes the socket, upon which Janus ends the session and its peer connections. The reason is
   * for the log.
   */
  void end(String reason) {
    if (ended.complete(null)) {
      LOG.info("The connection to {} has ended: {}", server, reason);
    }
    opened.thenAccept(WebSocket::abort);
    pending
        .values()
        .forEach(
            answer -> answer.completeExceptionally(new IOException("The connection has ended.")));
  }

  @Override
  public void onOpen(WebSocket socket) {
    socket.request(Long.MAX_VALUE);
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    unanswered.set(0);
    if (partial.append(part).length() > MAX_MESSAGE_LENGTH) {
      end("a message was too long");
    } else if (last) {
      JsonObject message = Json.parse(partial.toString());
      partial.setLength(0);
      dispatch(message);
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    end("the server closed it with code " + code);
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    end("the socket failed with " + error.getClass().getSimpleName());
  }

  private void dispatch(JsonObject message) {
    String kind = Json.text(message, "janus");
    CompletableFuture<JsonObject> answer =
        kind.equals("ack") ? null : pending.get(Json.text(message, "transaction"));
    JsonObject error = Json.object(message, "error");
    // Error 458 means that the session no longer exists.
    if (kind.equals("timeout") || Json.text(error, "code").equals("458")) {
      end("the server no longer knows the session");
    } else if (answer == null) {
      handles.getOrDefault(Json.text(message, "sender"), any -> {}).accept(message);
    } else if (kind.equals("error")) {
      answer.completeExceptionally(
          new JanusException(Json.text(error, "code"), Json.text(error, "reason")));
    } else if (Json.data(message).has("error_code")) {
      answer.completeExceptionally(
          new JanusException(
              Json.text(Json.data(message), "error_code"), Json.text(Json.data(message), "error")));
    } else {
      answer.complete(message);
    }
  }

  private CompletableFuture<JsonObject> request(JsonObject message) {
    var answer = new CompletableFuture<JsonObject>();
    String transaction = "r" + transactions.incrementAndGet();
    pending.put(transaction, answer);
    message.addProperty("transaction", transaction);
    send(message);
    return answer
        .orTimeout(ended.isDone() ? 0 : TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .whenComplete((done, failure) -> pending.remove(transaction));
  }

  private synchronized void send(JsonObject message) {
    message.asMap().putIfAbsent("transaction", new JsonPrimitive("-"));
    message
        .asMap()
        .putAll(
            Json.of("apisecret", server.apiSecret(), "session_id", id == null ? "" : id).asMap());
    lastSend = lastSend.thenCompose(socket -> socket.sendText(message.toString(), true));
  }

  /**
   * Sends keep-alives far more often than Janus needs them, to notice within seconds a server that
   * hangs.
   */
  private void keepAlive() {
    if (unanswered.incrementAndGet() > MAX_UNANSWERED) {
      end("the server stopped answering");
    } else if (!ended.isDone()) {
      send(Json.of("janus", "keepalive"));
      CompletableFuture.delayedExecutor(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS, Runnable::run)
          .execute(this::keepAlive);
    }
  }
}
