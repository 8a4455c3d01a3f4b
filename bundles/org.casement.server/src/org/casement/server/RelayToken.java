package org.casement.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** The token that a relay makes for itself. It is stored, so that hosts' lines keep working. */
final class RelayToken {
  private static final String FILE = "relay.json";

  private RelayToken() {}

  static String stored(DataFolder folder) throws StorageException {
    Optional<String> kept =
        folder.load(
            FILE,
            json -> {
              if (json.get("token") instanceof JsonPrimitive token
                  && token.getAsString().matches("[\\w-]+")) {
                return token.getAsString();
              }
              throw folder.damaged(FILE, "it holds no token");
            });
    if (kept.isPresent()) {
      return kept.get();
    }
    var json = new JsonObject();
    String token = randomSecret();
    json.addProperty("token", token);
    folder.write(FILE, json);
    return token;
  }

  /** In hexadecimal, which no shell, URL or chat program alters. */
  static String randomSecret() {
    byte[] bytes = new byte[16];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
