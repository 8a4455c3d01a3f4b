package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.casement.encryption.NoiseHandshake.Keys;
import org.casement.encryption.NoiseHandshake.Pattern;
import org.casement.encryption.NoiseHandshake.Setup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NoiseVectorsTest {
  private static final Path VECTORS =
      Path.of(System.getProperty("casement.root"), "../shared/vectors/noise-cacophony.json");

  @ParameterizedTest
  @EnumSource
  void agreesWithCacophony(Pattern pattern) throws Exception {
    assumeTrue(Files.exists(VECTORS), "Cacophony's vectors are not at " + VECTORS);
    JsonObject vector = vector(pattern.protocol);
    var responderKey = new Identity(hex(vector.get("resp_static")));
    JsonArray secrets = vector.getAsJsonArray("init_psks");
    byte[] secret = secrets == null ? Bytes.NONE : hex(secrets.get(0));
    var setup =
        new Setup(pattern, hex(vector.get("init_prologue")), responderKey.publicKey(), secret);
    NoiseHandshake[] sides = {side(setup, vector, "init"), side(setup, vector, "resp")};

    JsonArray messages = vector.getAsJsonArray("messages");
    assertThat(messages).hasSizeGreaterThan(3);
    for (int i = 0; i < messages.size(); i++) {
      byte[] payload = hex(messages.get(i).getAsJsonObject().get("payload"));
      byte[] sealed = hex(messages.get(i).getAsJsonObject().get("ciphertext"));
      if (i < 3) {
        assertThat(sides[i % 2].write(payload)).isEqualTo(sealed);
        assertThat(sides[1 - i % 2].read(sealed)).isEqualTo(payload);
      } else {
        Keys from = sides[i % 2].split();
        Keys to = sides[1 - i % 2].split();
        assertThat(from.hash()).isEqualTo(hex(vector.get("handshake_hash")));
        assertThat(from.sending().seal((i - 3) / 2, Bytes.NONE, payload)).isEqualTo(sealed);
        assertThat(to.receiving().open((i - 3) / 2, Bytes.NONE, sealed)).isEqualTo(payload);
      }
    }
  }

  private static NoiseHandshake side(Setup setup, JsonObject vector, String role) {
    return new NoiseHandshake(
        setup,
        role.equals("init"),
        new Identity(hex(vector.get(role + "_static"))),
        new Identity(hex(vector.get(role + "_ephemeral"))));
  }

  private static JsonObject vector(String protocol) throws Exception {
    JsonObject file = JsonParser.parseString(Files.readString(VECTORS)).getAsJsonObject();
    return file.getAsJsonArray("vectors").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(vector -> vector.get("protocol_name").getAsString().equals(protocol))
        .findFirst()
        .orElseThrow();
  }

  private static byte[] hex(JsonElement text) {
    return HexFormat.of().parseHex(text.getAsString());
  }
}
