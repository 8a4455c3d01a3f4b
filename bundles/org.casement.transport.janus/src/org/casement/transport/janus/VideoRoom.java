package org.casement.transport.janus;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A private VideoRoom. Janus checks tokens only when one joins as a publisher, so each participant
 * does that with its own, and its subscriptions count by the private id that this gives.
 */
@SuppressWarnings("FutureReturnValueIgnored") // What fails for a participant fails its lines.
final class VideoRoom {
  /** A participant's place in the room. */
  record Member(String token, JsonElement handle, JsonElement id, JsonElement privateId) {}

  private static final int MOST_PUBLISHED = 200;

  private final SecureRandom random = new SecureRandom();
  private final String secret = newSecret();
  private final String pin = newSecret();
  private final Api api;
  private final JsonElement control;
  private final JsonElement id;

  /** Blocks, and throws as {@link Api#open} does. */
  VideoRoom(Api api, String adminKey) {
    this.api = api;
    control = api.attach(event -> {}).join();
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
            MOST_PUBLISHED,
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
    id = Json.data(api.message(control, create).join()).get("room");
  }

  CompletableFuture<Member> admit() {
    String token = newSecret();
    return allow("add", token)
        .thenCompose(done -> api.attach(event -> {}))
        .thenCompose(
            handle ->
                api.message(handle, joining("join", "publisher", "token", token))
                    .thenApply(Json::data)
                    .thenApply(
                        joined ->
                            new Member(token, handle, joined.get("id"), joined.get("private_id"))));
  }

  void remove(Member member) {
    allow("remove", member.token);
    api.message(control, Json.of("request", "kick", "room", id, "secret", secret, "id", member.id))
        .whenComplete((done, failure) -> api.detach(member.handle));
  }

  JsonObject publishing(Member member) {
    return joining("joinandconfigure", "publisher", "token", member.token);
  }

  JsonObject subscribing(Member member, JsonElement feed) {
    JsonObject request = joining("join", "subscriber", "private_id", member.privateId);
    request
        .asMap()
        .putAll(Json.of("streams", List.of(Json.of("feed", feed)), "autoupdate", false).asMap());
    return request;
  }

  /** Through any session, since the one that made the room may be gone. */
  CompletableFuture<?> destroy(Api by) {
    return by.attach(event -> {})
        .thenCompose(
            handle ->
                by.message(handle, Json.of("request", "destroy", "room", id, "secret", secret)));
  }

  private JsonObject joining(String request, String role, String proof, Object value) {
    return Json.of("request", request, "ptype", role, "room", id, "pin", pin, proof, value);
  }

  private CompletableFuture<?> allow(String action, String token) {
    return api.message(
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
