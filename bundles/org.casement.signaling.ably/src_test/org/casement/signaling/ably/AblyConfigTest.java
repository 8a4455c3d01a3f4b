package org.casement.signaling.ably;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AblyConfigTest {
  private static final Map<String, String> SETTINGS = Map.of("key", " app.set:hidden ", "page", "");

  @ParameterizedTest
  @CsvSource({
    "ably, app.set, wss://main.realtime.ably.net:443, PT12H",
    "ABLY://, app.set, wss://main.realtime.ably.net:443, PT12H",
    "ably://app.own:hid/de+n@, app.own, wss://main.realtime.ably.net:443, PT12H",
    "ably://app.own:hidden@Own.Example.org, app.own, wss://own.example.org:443, PT12H",
    "ably://own.example.org:8443/?lifetime=1h30m, app.set, wss://own.example.org:8443, PT1H30M",
    "ably://?endpoint=ws://10.0.0.1&key=app.own:hidden, app.own, ws://10.0.0.1:80, PT12H"
  })
  void theLocationOverridesTheSettings(String location, String key, String url, Duration lifetime)
      throws SignalingException {
    AblyConfig config = AblyConfig.of(location, SETTINGS);
    assertThat(config.key().name()).isEqualTo(key);
    assertThat(config.endpoint().url()).isEqualTo(url);
    assertThat(config.lifetime()).isEqualTo(lifetime);
    assertThat(config.page()).isEmpty();
    assertThat(config.toString()).doesNotContain("hid");
  }

  @ParameterizedTest
  @CsvSource({
    "ably:app.own:hidden, ably://KEY@",
    "ably://app.own:hidden, ably://KEY@",
    "ably://hidden@, APP.ID:SECRET",
    "ably://?hidden=1, unknown option",
    "ably://?page=hidden, https://HOST/PATH",
    "ably://?lifetime=hidden, between 30s and 24h",
    "ably://?lifetime=29s, between 30s and 24h",
    "ably://?lifetime=25h, between 30s and 24h",
    "ably://hidden, endpoint",
    "ably://hidden.example.org:65536, endpoint"
  })
  void anErrorNamesTheCureAndQuotesNothing(String location, String cure) {
    assertThatThrownBy(() -> AblyConfig.of(location, SETTINGS))
        .isInstanceOf(SignalingException.class)
        .hasMessageContaining(cure)
        .hasMessageNotContaining("hidden")
        .hasNoCause();
  }

  @Test
  void aMissingKeyIsNamed() {
    assertThatThrownBy(() -> AblyConfig.of("ably", Map.of()))
        .hasMessageContaining("needs an API key");
  }
}
