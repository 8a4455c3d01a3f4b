package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A private room in Janus's VideoRoom plug-in. Janus checks a token only when someone joins as a
 * publisher. So every participant first joins that way with its own token, and then subscribes with
 * the private id that it gets.
 */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A participant's failure surfaces in its connections.
final class VideoRoom {
  /** A participant that has joined the room. */
  record Member(String token, JsonElement handle, JsonElement id, JsonElement privateId) {}

  private static final int MAX_PUBLISHERS = 200;

  private final SecureRandom random = new SecureRandom();
  private final String secret = newSecret();
  private final String pin = newSecret();
  private final JanusSession session;
  private final JsonElement control;
  private final JsonElement id;

  /** Creates the room. It blocks, and throws as {@link JanusSession#open} does. */
  VideoRoom(JanusSession session, String adminKey) {
    this.session = session;
    control = session.attach(event -> {}).join();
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
            "allowed",
            List.of(),
            "require_pvtid",
            true,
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

  CompletableFuture<Member> admit() {
    String token = newSecret();
    return allow("add", token)
        .thenCompose(done -> session.attach(event -> {}))
        .thenCompose(
            handle ->
                session
                    .message(handle, joinRequest("join", "publisher", "token", token))
                    .thenApply(Json::data)
                    .thenApply(
                        joined ->
                            new Member(token, handle, joined.get("id"), joined.get("private_id"))));
  }

  void remove(Member member) {
    allow("remove", member.token);
    session
        .message(control, Json.of("request", "kick", "room", id, "secret", secret, "id", member.id))
        .whenComplete((done, failure) -> session.detach(member.handle));
  }

  JsonObject publishRequest(Member member) {
    return joinRequest("joinandconfigure", "publisher", "token", member.token);
  }

  JsonObject subscribeRequest(Member member, JsonElement feed) {
    JsonObject request = joinRequest("join", "subscriber", "private_id", member.privateId);
    request
        .asMap()
        .putAll(Json.of("streams", List.of(Json.of("feed", feed)), "autoupdate", false).asMap());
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

  private JsonObject joinRequest(String request, String role, String credential, Object value) {
    return Json.of("request", request, "ptype", role, "room", id, "pin", pin, credential, value);
  }

  private CompletableFuture<?> allow(String action, String token) {
    return session.message(
        control,
        Json.of(
            "request",
            "allowed",
            "room",
            id,
            "secret",
            secret,
            "action",
            action,
            "allowed",
            List.of(token)));
  }

  private String newSecret() {
    byte[] bytes = new byte[16];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
