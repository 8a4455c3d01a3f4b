package org.casement.signaling.pubsub;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ViewerPageTest {
  @ParameterizedTest
  @CsvSource({
    "https://example.org, https://example.org/, false",
    "http://example.org:81/meet//, http://example.org:81/meet/, false",
    "https://example.org/index.html, https://example.org/, true",
    "https://example.org/meet/index.html, https://example.org/meet/, true",
    "https://example.org/my-index.html, https://example.org/my-index.html/, false"
  })
  void aPageIsAFolderAndItsIndexMarksAStaticSite(String text, URI url, boolean isStatic) {
    assertThat(ViewerPage.parse(text)).contains(new ViewerPage(url, isStatic));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "example.org",
        "ws://a",
        "https://u@a",
        "https://a?b",
        "https://a#b",
        "http://a b"
      })
  void anythingElseIsRefused(String text) {
    assertThat(ViewerPage.parse(text)).isEmpty();
  }
}
