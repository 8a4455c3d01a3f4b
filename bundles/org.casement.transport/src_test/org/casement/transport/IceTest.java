package org.casement.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IceTest {
  @Test
  void itsTextLeavesOutTheCredentials() {
    assertThat(new Ice(List.of("turn:example.org"), "ada", "s3cret", false).toString())
        .contains("turn:example.org")
        .doesNotContain("ada", "s3cret");
  }

  @Test
  void copiesTheUrls() {
    List<String> urls = new ArrayList<>(List.of("stun:example.org"));
    var ice = new Ice(urls, "", "", false);
    urls.clear();
    assertThat(ice.urls()).containsExactly("stun:example.org");
  }
}
