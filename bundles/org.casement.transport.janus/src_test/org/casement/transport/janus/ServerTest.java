package org.casement.transport.janus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.casement.transport.TransportException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  @ParameterizedTest
  @CsvSource({
    "janus:ws://sfu:8188, ws://sfu:8188, stored",
    "' JANUS:wss://sfu/janus?admin-key=a+b%26c ', wss://sfu/janus, a+b&c",
    "janus://sfu:8188?admin-key=100%, ws://sfu:8188, 100%"
  })
  void theQueryOverridesTheSettings(String transport, String socket, String key)
      throws TransportException {
    Server server = Server.of(transport, Map.of("admin-key", "stored"));
    assertThat(List.of(server.socket().toString(), server.adminKey())).containsExactly(socket, key);
    assertThat(server.toString()).doesNotContain(key);
  }

  @ParameterizedTest
  @CsvSource({
    "janus, WebSocket only",
    "janus:http://sfu/janus, WebSocket only",
    "janus:ws://s3cr3t@sfu, no log-in",
    "janus:ws://sfu:99999, needs a host",
    "janus:ws://sfu?key=s3cr3t, unknown option",
    "janus:ws://s3cr3t sfu, not a URL"
  })
  void anErrorNamesTheCauseAndNoSecret(String transport, String cause) {
    assertThatThrownBy(() -> Server.of(transport, Map.of()))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("s3cr3t");
  }
}
