package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogRedactionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "No http://h:1/#v=1&room=r&key=k&secret=s; retry | No http://h:1/[hidden]; retry",
        "Open \"http://h:7420/559711\". | Open \"http://h:7420/[hidden]\".",
        "GET ws://h?code=1 failed | GET ws://h/[hidden] failed",
        "At mqtt://ada:my p@ss/word@h:1883 | At mqtt://h:1883",
        "Nothing at ada:hunter2@h/x.jar | Nothing at [hidden]@h/x.jar",
        "At wss://abc@HOSTNAME | At wss://HOSTNAME",
        "turn:h?user=ada is wrong | turn:h is wrong",
        "GET /signal?room=abc | GET /signal?room=[hidden]",
        "The code 007123 is taken | The code [hidden] is taken",
        "No room q3Zr-8Kd_1xWv0Pa here | No room [hidden] here",
        "Bad 9f86d081884c7d659a2feaa0c55ad015 | Bad [hidden]",
        "Refused ab/cd+efGHij/klMNop+qrSTuv/w= twice | Refused [hidden] twice",
        "Login[user=ada, password=two words] | Login[user=ada, password=[hidden]",
        "--turn-secret=abc | --turn-secret=[hidden]",
        "Authorization: Basic YTpi | Authorization: [hidden]",
        "Sent Bearer abc | Sent Bearer [hidden]",
        "Not an array: {\"say\":\"hello Ben\"} | Not an array: [hidden]",
        "Chat[from=g1, text=hello Ben] | Chat[from=g1, text=[hidden]",
        "Bad offer v=0 o=- 1 2 IN IP4 10.0.0.1 | Bad offer [hidden]"
      })
  void secretsAreHidden(String text, String logged) {
    assertThat(LogRedaction.of(text)).isEqualTo(logged);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Guest g1 was admitted",
        "Casement 0.1.0 (build 20261224182510) started",
        "Subscription 3 to host.t1 moved to the tunnel after 2500 ms",
        "Connected to wss://relay.example:7430/ from 192.168.1.20",
        "Installed org.casement.capture.secondscreen 1.0.0",
        "javax.net.ssl.SSLHandshakeException in participantReconnecting: SIGNALING_UNAVAILABLE",
        "casement-signaling-12",
        "/home/zoë/.local/share/casement/settings.json costs $1 \\ more"
      })
  void whatAnOperatorNeedsStays(String text) {
    assertThat(LogRedaction.of(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(ints = {'\n', '\r', 0x1b, 0x85, 0x2028, 0x2029, 0x202e})
  void lineBreaksAndTerminalCodesBecomeSpaces(int character) {
    assertThat(LogRedaction.of("Ada" + (char) character + "INFO")).isEqualTo("Ada INFO");
  }

  @Test
  void aLongTextIsNotCutInsideASecret() {
    String start = "a ".repeat(992);

    assertThat(LogRedaction.of(start + "ws://ada:s3cr3t-and-more@h")).isEqualTo(start + "[cut]");
  }
}
