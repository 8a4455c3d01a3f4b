package org.casement.room.protocol;

import java.util.List;
import java.util.Optional;
import org.casement.room.model.IceSettings;
import org.casement.transport.Ice;

/** The JSON of connection parameters and signaling addresses, for {@link MessageCodec}. */
final class ConnectionJson {
  private ConnectionJson() {}

  static ConnectionParameters readParameters(JsonFields json) {
    return new ConnectionParameters(
        json.number("line"),
        json.flag("tunnel"),
        json.has("ice") ? Optional.of(readIce(json.object("ice"))) : Optional.empty(),
        json.flag("forwarded"),
        json.flag("sound"),
        Optional.empty());
  }

  /** All of the parameters but the id. */
  static JsonFields writeRoute(ConnectionParameters connection) {
    JsonFields json = JsonFields.empty();
    if (connection.tunnel()) {
      json.with("tunnel", true);
    }
    connection.ice().ifPresent(ice -> json.with("ice", writeIce(ice)));
    return connection.forwarded()
        ? json.with("forwarded", true).with("sound", connection.audio())
        : json;
  }

  static SignalingAddress readAddress(JsonFields json) {
    return new SignalingAddress(json.text("page"), json.text("via"));
  }

  static JsonFields write(SignalingAddress address) {
    return JsonFields.empty().with("page", address.page()).with("via", address.via());
  }

  static List<SignalingAddress> readFallbacks(JsonFields json) {
    return json.list("fallbacks").stream().map(ConnectionJson::readAddress).toList();
  }

  static List<JsonFields> writeFallbacks(List<SignalingAddress> fallbacks) {
    return fallbacks.stream().map(ConnectionJson::write).toList();
  }

  private static Ice readIce(JsonFields json) {
    return new Ice(
        IceSettings.usableUrls(json.text("urls")),
        json.text("user"),
        json.text("password"),
        json.flag("relayOnly"));
  }

  private static JsonFields writeIce(Ice ice) {
    return ice.equals(Ice.NONE)
        ? JsonFields.empty()
        : JsonFields.empty()
            .with("urls", String.join(" ", ice.urls()))
            .with("user", ice.user())
            .with("password", ice.password())
            .with("relayOnly", ice.relayOnly());
  }
}
