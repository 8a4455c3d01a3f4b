package org.casement.signaling.relay.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.Optional;
import org.casement.signaling.IceServers;

/**
 * What a relay offers a host that has asked with {@link #HEADER}. It is the relay's first message,
 * and comes again with each renewal of the credentials.
 *
 * @param compactLinks whether the relay's viewer reads compact links
 */
public record Welcome(IceServers ice, boolean compactLinks) {
  public static final String HEADER = "Casement-Accepts";
  public static final String HEADER_VALUE = "welcome";

  /** Returns empty if the body is no JSON object. */
  public static Optional<Welcome> read(byte[] body) {
    try {
      return JsonParser.parseString(new String(body, UTF_8)) instanceof JsonObject json
          ? Optional.of(new Welcome(readIce(json), text(json, "compactLinks").equals("true")))
          : Optional.empty();
    } catch (JsonParseException e) {
      return Optional.empty();
    }
  }

  public Envelope toEnvelope() {
    var json = new JsonObject();
    json.addProperty("urls", String.join(" ", ice.urls()));
    json.addProperty("user", ice.user());
    json.addProperty("password", ice.password());
    json.addProperty("compactLinks", compactLinks);
    return new Envelope(Envelope.WELCOME, "", "", json.toString().getBytes(UTF_8));
  }

  private static IceServers readIce(JsonObject json) {
    return new IceServers(
        Arrays.stream(text(json, "urls").split(" ", 0)).filter(url -> !url.isEmpty()).toList(),
        text(json, "user"),
        text(json, "password"));
  }

  private static String text(JsonObject json, String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }
}
