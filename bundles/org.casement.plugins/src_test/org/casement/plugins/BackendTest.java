package org.casement.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendTest {
  @ParameterizedTest
  @CsvSource({
    "lan, '', anything, lan",
    "'', wss, share.example.org, wss://share.example.org",
    "'', wss, ' token@share.example.org:8443/a ', wss://token@share.example.org:8443/a",
    "'', wss, ws://10.0.0.1:7430, ws://10.0.0.1:7430",
    "'', janus:wss, janus.example.org, janus:wss://janus.example.org",
    "'', janus:wss, janus:8989, janus:wss://janus:8989",
    "'', janus:wss, ws://10.0.0.1:8188, janus:ws://10.0.0.1:8188",
    "'', janus:wss, janus:ws://10.0.0.1:8188, janus:ws://10.0.0.1:8188",
    "'', janus:wss, janus://10.0.0.1:8188, janus://10.0.0.1:8188",
    "'', '', pigeon, pigeon"
  })
  void anAddressIsCompletedAndComesBackUnchangedInMeaning(
      String fixed, String scheme, String typed, String location) {
    var backend = new Backend("id", "Title", fixed, scheme, "", List.of(), false);

    assertThat(backend.locationOf(typed)).isEqualTo(location);
    assertThat(backend.locationOf(backend.addressIn(location))).isEqualTo(location);
  }
}
