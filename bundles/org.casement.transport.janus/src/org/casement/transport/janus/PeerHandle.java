package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.casement.transport.Conference;

/** One line, as a handle on Janus. Its steps wait for one another. */
@SuppressWarnings("FutureReturnValueIgnored") // A step that fails is told to the listener.
final class Leg {
  private static final int MOST_CANDIDATES = 64;

  /** Janus's id for what a publisher's line carries. */
  final CompletableFuture<JsonElement> feed = new CompletableFuture<>();

  private final Api api;
  private final VideoRoom room;
  private final int line;
  private final CompletableFuture<VideoRoom.Member> member;
  private final Conference.Listener listener;
  private final CompletableFuture<JsonElement> handle;
  private CompletableFuture<?> last;
  private volatile boolean subscribes;
  private boolean described;
  private boolean paused;
  private int candidates;

  Leg(
      Api api,
      VideoRoom room,
      int line,
      CompletableFuture<VideoRoom.Member> member,
      Conference.Listener listener) {
    this.api = api;
    this.room = room;
    this.line = line;
    this.member = member;
    this.listener = listener;
    handle = member.thenCompose(admitted -> api.attach(this::hear));
    last = handle;
  }

  void subscribeTo(Leg publisher) {
    subscribes = true;
    then(
        own ->
            publisher
                .feed
                .thenCompose(id -> api.message(own, room.subscribing(member.join(), id)))
                .thenAccept(this::passOn));
  }

  /** A participant has one description to give, of the kind that its side of the line makes. */
  void negotiate(JsonObject json) {
    String kind = Json.text(json, "kind");
    String candidate = Json.text(json, "candidate");
    JsonObject description = Json.of("type", kind, "sdp", Json.text(json, "sdp"));
    // Janus cannot resolve names in .local; the browser's own checks reveal its address.
    if (kind.equals("candidate")
        && ++candidates <= MOST_CANDIDATES
        && !candidate.contains(".local")) {
      then(
          own -> {
            api.trickle(
                own,
                Json.of(
                    "candidate", candidate, "sdpMid", Json.text(json, "mid"), "sdpMLineIndex", 0));
            return handle;
          });
    } else if (!described && kind.equals(subscribes ? "answer" : "offer")) {
      described = true;
      then(
          own ->
              subscribes
                  ? api.message(own, Json.of("request", "start"), description)
                  : api.message(own, room.publishing(member.join()), description)
                      .thenAccept(
                          joined -> {
                            feed.complete(Json.data(joined).get("id"));
                            passOn(joined);
                          }));
      if (paused) {
        tellPaused();
      }
    }
  }

  void setPaused(boolean next) {
    if (next != paused) {
      paused = next;
      if (described) {
        tellPaused();
      }
    }
  }

  void close() {
    last.whenComplete((done, failure) -> handle.thenAccept(api::detach));
  }

  private void tellPaused() {
    JsonObject request = Json.of("request", "configure", "audio", !paused, "video", !paused);
    then(own -> api.message(own, request));
  }

  private void then(Function<JsonElement, CompletableFuture<?>> step) {
    last = last.thenCompose(done -> step.apply(handle.join()));
    last.exceptionally(
        failure -> {
          listener.failed(line, "Janus " + Refusal.explain(failure) + ".");
          return null;
        });
  }

  private void passOn(JsonObject message) {
    JsonObject description = Json.object(message, "jsep");
    listener.negotiate(
        line,
        Json.of("kind", Json.text(description, "type"), "sdp", Json.text(description, "sdp"))
            .toString());
  }

  private void hear(JsonObject event) {
    JsonObject candidate = Json.object(event, "candidate");
    switch (Json.text(event, "janus")) {
      case "webrtcup" -> {
        if (!subscribes) {
          listener.ready(line);
        }
      }
      case "hangup" ->
          listener.failed(line, "Janus has hung up (" + Json.text(event, "reason") + ").");
      case "trickle" -> {
        if (candidate.has("candidate")) {
          listener.negotiate(
              line,
              Json.of(
                      "kind",
                      "candidate",
                      "candidate",
                      Json.text(candidate, "candidate"),
                      "mid",
                      Json.text(candidate, "sdpMid"))
                  .toString());
        }
      }
      default -> {}
    }
  }
}
