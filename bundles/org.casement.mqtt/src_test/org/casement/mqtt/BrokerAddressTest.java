package org.casement.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerAddressTest {
  @ParameterizedTest
  @CsvSource({
    "mqtt://h, mqtt://h:1883, , ",
    "MQTTS://h/, mqtts://h:8883, , ",
    "mqtt://token@[::1]:7, mqtt://[::1]:7, token, ",
    "mqtt://u:@h, mqtt://h:1883, u, ''",
    "mqtt://u@x:a/b:c@d?%20@h, mqtt://h:1883, u@x, a/b:c@d?%20"
  })
  void takesTheLoginAsWrittenAndNeverShowsIt(
      String location, String uri, String user, String password) {
    BrokerAddress address = BrokerAddress.parse(location).orElseThrow();

    assertThat(address)
        .extracting(BrokerAddress::uri, BrokerAddress::user, BrokerAddress::password)
        .containsExactly(URI.create(uri), user, password);
    assertThat(address).hasToString(uri.replaceFirst(".*//", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h",
        "ws://h",
        "mqtt://u:p@",
        "mqtt://h:65536",
        "mqtt://h/path",
        "mqtt://h?a=b",
        "mqtt://[x]"
      })
  void rejectsOtherForms(String location) {
    assertThat(BrokerAddress.parse(location)).isEmpty();
  }
}
