package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.casement.transport.Conference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Janus handle of one peer connection, on which a participant publishes or subscribes. Its
 * requests run one after another.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed step is reported to the listener.
final class PeerHandle {
  private static final Logger LOG = LoggerFactory.getLogger(PeerHandle.class);

  private static final int MAX_CANDIDATES = 64;

  /** Janus's id for the published track. It completes only for a publisher's connection. */
  final CompletableFuture<JsonElement> feed = new CompletableFuture<>();

  final String participant;

  private final JanusSession session;
  private final VideoRoom room;
  private final int connectionId;
  private final Conference.Listener listener;
  private final CompletableFuture<JsonElement> handle;
  private CompletableFuture<?> lastStep;
  private volatile boolean subscribes;
  private volatile boolean closed;

  /** The gate of the video that this connection publishes or subscribes to. Audio has none. */
  private volatile Optional<KeyFrameGate> gate = Optional.empty();

  private boolean hasDescription;
  private volatile boolean paused;
  private volatile boolean pausedAtServer;
  private int candidates;

  PeerHandle(
      JanusSession session,
      VideoRoom room,
      int connectionId,
      String participant,
      Conference.Listener listener) {
    this.session = session;
    this.room = room;
    this.connectionId = connectionId;
    this.participant = participant;
    this.listener = listener;
    handle = session.attach(this::onEvent);
    lastStep = handle;
  }

  void subscribeTo(PeerHandle publisher) {
    subscribes = true;
    gate = publisher.gate;
    enqueue(id -> passGate());
    enqueue(
        id ->
            publisher
                .feed
                .thenCompose(feedId -> session.message(id, room.subscribeRequest(feedId)))
                .thenAccept(this::forwardDescription));
  }

  /**
   * Passes the participant's candidate or description to Janus. Only one description is accepted:
   * an offer from a publisher, or an answer from a subscriber.
   */
  void negotiate(JsonObject json) {
    String kind = Json.text(json, "kind");
    String candidate = Json.text(json, "candidate");
    JsonObject description = Json.of("type", kind, "sdp", Json.text(json, "sdp"));
    // Janus cannot resolve mDNS names. The browser's own connectivity checks reveal its address.
    if (kind.equals("candidate")
        && ++candidates <= MAX_CANDIDATES
        && !candidate.contains(".local")) {
      enqueue(
          id -> {
            session.trickle(
                id,
                Json.of(
                    "candidate", candidate, "sdpMid", Json.text(json, "mid"), "sdpMLineIndex", 0));
            return handle;
          });
    } else if (!hasDescription && kind.equals(subscribes ? "answer" : "offer")) {
      hasDescription = true;
      if (!subscribes && Json.text(json, "sdp").contains("\nm=video ")) {
        gate = Optional.of(new KeyFrameGate());
      }
      enqueue(
          id ->
              subscribes
                  ? session.message(id, Json.of("request", "start"), description)
                  : session
                      .message(id, room.publishRequest(), description)
                      .thenAccept(
                          joined -> {
                            feed.complete(Json.data(joined).get("id"));
                            forwardDescription(joined);
                          }));
      if (paused) {
        sendPaused();
      }
    }
  }

  void setPaused(boolean next) {
    if (next != paused) {
      paused = next;
      if (hasDescription) {
        sendPaused();
      }
    }
  }

  /** Ends the connection at the server, without waiting for the requests that are queued. */
  void close() {
    closed = true;
    handle.thenAccept(session::detach);
  }

  /** Waits before a request that makes Janus ask the publisher for a key frame. */
  private CompletableFuture<?> passGate() {
    return gate.isPresent() ? gate.get().pass() : handle;
  }

  /** Sends only the latest state, so that quick changes do not each wait at the gate in turn. */
  private void sendPaused() {
    enqueue(id -> pausedAtServer && !paused ? passGate() : handle);
    enqueue(
        id -> {
          boolean next = paused;
          if (next == pausedAtServer) {
            return handle;
          }
          pausedAtServer = next;
          return session.message(
              id, Json.of("request", "configure", "audio", !next, "video", !next));
        });
  }

  private void enqueue(Function<JsonElement, CompletableFuture<?>> step) {
    lastStep = lastStep.thenCompose(done -> step.apply(handle.join()));
    lastStep.exceptionally(
        failure -> {
          if (!closed) {
            listener.failed(connectionId, "Janus " + JanusException.explain(failure) + ".");
          }
          return null;
        });
  }

  private void forwardDescription(JsonObject message) {
    JsonObject description = Json.object(message, "jsep");
    listener.negotiate(
        connectionId,
        Json.of("kind", Json.text(description, "type"), "sdp", Json.text(description, "sdp"))
            .toString());
  }

  private void onEvent(JsonObject event) {
    JsonObject candidate = Json.object(event, "candidate");
    switch (Json.text(event, "janus")) {
      case "webrtcup" -> {
        LOG.debug("Connection {} to Janus is up", connectionId);
        if (!subscribes) {
          listener.ready(connectionId);
        }
      }
      case "hangup" -> {
        LOG.debug("Janus has closed connection {}", connectionId);
        listener.failed(
            connectionId, "Janus has closed the connection (" + Json.text(event, "reason") + ").");
      }
      case "trickle" -> {
        if (candidate.has("candidate")) {
          listener.negotiate(
              connectionId,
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
