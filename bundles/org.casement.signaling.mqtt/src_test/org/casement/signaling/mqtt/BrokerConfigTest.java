package org.casement.signaling.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import org.casement.mqtt.BrokerAddress;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerConfigTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mqtt://h                      | mqtt://h:1883  |         |
      MQTTS://h/                    | mqtts://h:8883 |         |
      mqtt://[::1]:7                | mqtt://[::1]:7 |         |
      mqtts://app.key:a/b+c@d=@h    | mqtts://h:8883 | app.key | a/b+c@d=
      mqtts://app.token@h           | mqtts://h:8883 | app.token |
      mqtt://u:100%25%3F%@h         | mqtt://h:1883  | u       | 100%?%
      mqtt://h?login=u:p:q          | mqtt://h:1883  | u       | p:q
      """)
  void readsLocationsAsPeopleWriteThem(String location, URI address, String user, String password)
      throws Exception {
    BrokerConfig broker = BrokerConfig.of(location, Map.of());
    assertThat(broker.address())
        .extracting(BrokerAddress::uri, BrokerAddress::user, BrokerAddress::password)
        .containsExactly(address, user, password);
    assertThat(broker.via()).doesNotContain("@");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mqtt://u:secret@",
        "mqtt://u:secret@h:99999",
        "mqtt://h?secret",
        "mqtt://h?websocket=ws://u:secret@h",
        "mqtt://u:secret@h?guest-login=other:secret",
        "mqtt://secret@h?guest-login=secret",
        "mqtt://h?page=secret"
      })
  void refusesWithoutRepeatingASecret(String location) {
    assertThatThrownBy(() -> BrokerConfig.of(location, Map.of()))
        .isInstanceOf(SignalingException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void theLocationOverridesTheSettings() throws Exception {
    BrokerConfig broker =
        BrokerConfig.of(
            "mqtt://h?guest-login=g:a b", Map.of("login", "token", "guest-login", "old"));
    assertThat(broker.address().user()).isEqualTo("token");
    assertThat(broker.via()).isEqualTo("mqtt:ws://g:a%20b@h:9001");
  }
}
