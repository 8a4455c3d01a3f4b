package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A private room in Janus's VideoRoom plug-in, which only the host can join, because no one else
 * has its PIN. Janus tells every publisher of each other's departure, so a guest who only watches
 * joins as nothing but a subscriber.
 */
final class VideoRoom {
  private static final int MAX_PUBLISHERS = 200;

  /**
   * In units of 10 ms. With a minimum of 0, a subscriber shows each frame as soon as it is whole.
   * Otherwise its jitter buffer holds every frame back for as long as a key frame once took.
   */
  private static final int MAX_PLAYOUT_DELAY = 10;

  private final SecureRandom random = new SecureRandom();
  private final String secret = newSecret();
  private final String pin = newSecret();
  private final JsonElement id;

  /** Creates the room. It blocks, and throws as {@link JanusSession#open} does. */
  VideoRoom(JanusSession session, String adminKey) {
    JsonElement control = session.attach(event -> {}).join();
    JsonObject create =
        Json.of(
            "request",
            "create",
            "admin_key",
            adminKey,
            "description",
            "Casement",
            "is_private",
            true,
            "secret",
            secret,
            "pin",
            pin,
            "publishers",
            MAX_PUBLISHERS,
            "videocodec",
            "vp8",
            "audiocodec",
            "opus",
            "audiolevel_ext",
            false,
            "record",
            false,
            "lock_record",
            true);
    id = Json.data(session.message(control, create).join()).get("room");
  }

  JsonObject publishRequest() {
    return joinRequest("joinandconfigure", "publisher");
  }

  JsonObject subscribeRequest(JsonElement feed) {
    JsonObject request = joinRequest("join", "subscriber");
    JsonObject stream = Json.of("feed", feed, "min_delay", 0, "max_delay", MAX_PLAYOUT_DELAY);
    request.asMap().putAll(Json.of("streams", List.of(stream), "autoupdate", false).asMap());
    return request;
  }

  /** Destroys the room through the given session, since the one that created it may be gone. */
  CompletableFuture<?> destroy(JanusSession through) {
    return through
        .attach(event -> {})
        .thenCompose(
            handle ->
                through.message(
                    handle, Json.of("request", "destroy", "room", id, "secret", secret)));
  }

  private JsonObject joinRequest(String request, String role) {
    return Json.of("request", request, "ptype", role, "room", id, "pin", pin);
  }

  private String newSecret() {
    byte[] bytes = new byte[16];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
