package org.casement.signaling.relay.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelayAddressTest {
  @ParameterizedTest
  @CsvSource({
    "ws://h, http://h/, ws://h/host, usual",
    "WSS://t@h:1/a/b//, https://h:1/a/b/, wss://h:1/a/b/host, t",
    "https://[::1]/a, https://[::1]/a/, wss://[::1]/a/host, usual"
  })
  void readsOneRelay(String location, URI page, URI socket, String token) throws Exception {
    RelayAddress relay = RelayAddress.Choice.parse(location, "usual", "").relays().get(0);
    assertThat(relay).isEqualTo(new RelayAddress(page, token));
    assertThat(relay.socket("host")).isEqualTo(socket);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ws://secret@",
        "ws://secret@h:99999",
        "ws://h?secret",
        "ws://h,ftp://secret@h",
        "ws://secret@h/%"
      })
  void refusesWithoutRepeatingASecret(String location) {
    assertThatThrownBy(() -> RelayAddress.Choice.parse(location, "", ""))
        .isInstanceOf(SignalingException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void theQuickestInTheRegionComesFirst() throws Exception {
    List<RelayAddress> relays = RelayAddress.Choice.parse("ws://a, ws://b ws://c", "", "").relays();
    var measurements =
        List.of(
            new RelaySelector.Measurement(relays.get(0), "eu", 30),
            new RelaySelector.Measurement(relays.get(1), "us", 10),
            new RelaySelector.Measurement(relays.get(2), "eu", 20));
    assertThat(RelaySelector.rank(measurements, ""))
        .map(String::valueOf)
        .containsExactly("b", "c", "a");
    assertThat(RelaySelector.rank(measurements, "EU"))
        .map(String::valueOf)
        .containsExactly("c", "a");
  }
}
