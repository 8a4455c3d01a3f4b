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
import org.jspecify.annotations.Nullable;

/** One session of Janus's WebSocket API. Any thread may call it. */
@SuppressWarnings("FutureReturnValueIgnored") // A socket that fails ends in lose().
final class Api implements WebSocket.Listener {
  private static final long PATIENCE_SECONDS = 10;
  private static final long KEEP_ALIVE_SECONDS = 1;
  private static final int MOST_UNANSWERED = 4;
  private static final int LONGEST_MESSAGE = 1 << 20;

  /** Completes when the connection has ended, for whatever reason. */
  final CompletableFuture<Void> ended = new CompletableFuture<>();

  private final Server server;
  private final Map<String, CompletableFuture<JsonObject>> pending = new ConcurrentHashMap<>();
  private final Map<String, Consumer<JsonObject>> handles = new ConcurrentHashMap<>();
  private final AtomicLong transactions = new AtomicLong();
  private final AtomicInteger unanswered = new AtomicInteger();
  private final StringBuilder partial = new StringBuilder();
  private final CompletableFuture<WebSocket> opened;

  /** The JDK takes one message at a time, so each waits for the one before it. */
  private CompletableFuture<WebSocket> tail;

  private volatile @Nullable JsonElement session;

  private Api(HttpClient http, Server server) {
    this.server = server;
    opened =
        http.newWebSocketBuilder()
            .subprotocols("janus-protocol")
            .connectTimeout(Duration.ofSeconds(PATIENCE_SECONDS / 2))
            .buildAsync(server.socket(), this);
    tail = opened;
  }

  /** Blocks, and throws a {@link CompletionException} that {@link Refusal#explain} can read. */
  static Api open(HttpClient http, Server server) {
    var api = new Api(http, server);
    try {
      api.opened.join();
      api.session = Json.object(api.request(Json.of("janus", "create")).join(), "data").get("id");
      api.keepAlive();
      return api;
    } catch (CompletionException e) {
      api.lose();
      throw e;
    }
  }

  /** Gives a handle on the VideoRoom. {@code events} hears what is no answer to a request. */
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

  /** Janus ends a session, and its connections, with its socket. */
  void lose() {
    ended.complete(null);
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
    if (partial.append(part).length() > LONGEST_MESSAGE) {
      lose();
    } else if (last) {
      JsonObject message = Json.parse(partial.toString());
      partial.setLength(0);
      dispatch(message);
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    lose();
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    lose();
  }

  private void dispatch(JsonObject message) {
    String kind = Json.text(message, "janus");
    CompletableFuture<JsonObject> answer =
        kind.equals("ack") ? null : pending.get(Json.text(message, "transaction"));
    JsonObject error = Json.object(message, "error");
    // 458 says that the session is gone.
    if (kind.equals("timeout") || Json.text(error, "code").equals("458")) {
      lose();
    } else if (answer == null) {
      handles.getOrDefault(Json.text(message, "sender"), any -> {}).accept(message);
    } else if (kind.equals("error")) {
      answer.completeExceptionally(
          new Refusal(Json.text(error, "code"), Json.text(error, "reason")));
    } else if (Json.data(message).has("error_code")) {
      answer.completeExceptionally(
          new Refusal(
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
        .orTimeout(ended.isDone() ? 0 : PATIENCE_SECONDS, TimeUnit.SECONDS)
        .whenComplete((done, failure) -> pending.remove(transaction));
  }

  private synchronized void send(JsonObject message) {
    message.asMap().putIfAbsent("transaction", new JsonPrimitive("-"));
    message
        .asMap()
        .putAll(
            Json.of("apisecret", server.apiSecret(), "session_id", session == null ? "" : session)
                .asMap());
    tail = tail.thenCompose(socket -> socket.sendText(message.toString(), true));
  }

  /** Far more often than Janus needs, so that one that hangs is noticed in seconds. */
  private void keepAlive() {
    if (unanswered.incrementAndGet() > MOST_UNANSWERED) {
      lose();
    } else if (!ended.isDone()) {
      send(Json.of("janus", "keepalive"));
      CompletableFuture.delayedExecutor(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS, Runnable::run)
          .execute(this::keepAlive);
    }
  }
}
