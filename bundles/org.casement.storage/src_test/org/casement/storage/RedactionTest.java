package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedactionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "401 for URL: http://ada:p/w@d#1@h/a.jar). | 401 for URL: http://h/a.jar).",
        "No \"http://h:1/#v=1&secret=abc\"; retry. | No \"http://h:1/\"; retry.",
        "At https://h/site?token=abc. | At https://h/site.",
        "\"turn:h?password=abc\" is wrong | \"turn:h\" is wrong",
        "\"turn:h?transport=udp&password=abc\" | \"turn:h\"",
        "\"stun:h?transport=udp\" is wrong | \"stun:h?transport=udp\" is wrong",
        "write mqtt://[USER:PASSWORD@]HOST or wss://TOKEN@HOST. | write mqtt://[USER:PASSWORD@]HOST or wss://TOKEN@HOST.",
        "Did you mean \"a:b\"? See slides:/a#b | Did you mean \"a:b\"? See slides:/a#b"
      })
  void secretsGoAndTheRestStays(String text, String shown) {
    assertThat(Redaction.of(text)).isEqualTo(shown);
  }
}
