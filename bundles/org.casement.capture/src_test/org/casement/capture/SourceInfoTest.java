package org.casement.capture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceInfoTest {
  @ParameterizedTest
  @CsvSource({"screen, screen", "window:42, window", "slides:C:/talk, slides", "'', ''"})
  void theSchemeEndsAtTheFirstColon(String id, String scheme) {
    assertThat(new SourceInfo(id, "", 0, 0, true).scheme()).isEqualTo(scheme);
  }

  @Test
  void withoutAnIdentityTheStableIdIsThePlainId() {
    assertThat(new SourceInfo("slides:talk", "Talk", 0, 0, true).stableId())
        .isEqualTo("slides:talk");
  }

  /** Stable ids are stored in users' files, so their form must not change. */
  @Test
  void theStableIdAppendsAHashOfTheIdentity() {
    assertThat(new SourceInfo("screen:1", "Monitor", 800, 600, true, "HDMI-1").stableId())
        .isEqualTo("screen:1@46d7f24c3efb3a4fa8578415ef1d84ba");
  }
}
