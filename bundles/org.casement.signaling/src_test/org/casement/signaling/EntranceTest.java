package org.casement.signaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntranceTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://example.org",
        "http://example.org/page",
        "/viewer/",
        "mailto:a@example.org"
      })
  void aPageNeedsAHostAndATrailingSlash(String page) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Entrance(URI.create(page), ""));
  }

  @ParameterizedTest
  @CsvSource({
    "http://127.0.0.1:7420/, true",
    "http://192.0.2.1:7420/, false",
    "https://example.org/sub/, false"
  })
  void onlyLoopbackIsLocal(String page, boolean local) {
    assertThat(new Entrance(URI.create(page), "").isLocalOnly()).isEqualTo(local);
  }
}
