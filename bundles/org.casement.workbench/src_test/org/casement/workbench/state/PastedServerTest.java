package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PastedServerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "~  wss://t0k@a.example\r\n~|wss://t0k@a.example",
        "casement share --signaling 'ws://10.0.0.1:7430/x' --relay-only|ws://10.0.0.1:7430/x",
        "Our server is <wss://t@a.example>.|wss://t@a.example",
        "Use \u201cwss://t@a.example\u201d.|wss://t@a.example",
        "\ufeffhttps://a.example/\u00a0|https://a.example/",
        "wss://a.example, wss://b.example#eu|wss://a.example, wss://b.example#eu",
        "mqtts://u:p@a.example?page=https://b.example/|mqtts://u:p@a.example?page=https://b.example/",
        "t0k@a.example:8443|wss://t0k@a.example:8443",
        "t0k|",
        "~~|"
      })
  void theAddressIsFoundInWhatPeoplePaste(String pasted, String address) {
    assertThat(PastedServer.addressIn(pasted)).isEqualTo(Optional.ofNullable(address));
  }
}
