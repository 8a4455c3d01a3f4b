package org.casement.plugins.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      emptyValue = "",
      value = {
        "https://ada:pw@h/site#a.feature | https://h/site | ada:pw | a.feature",
        "https://ada:p/w#d@x@h:8443/a.jar | https://h:8443/a.jar | ada:p/w#d@x | ''",
        "https://token@h/a.jar | https://h/a.jar | token | ''",
        "https://h:8443/@scope/a.jar | https://h:8443/@scope/a.jar | '' | ''",
        "https://[::1]/a@1.jar | https://[::1]/a@1.jar | '' | ''",
        "\"/no such/site#a\" | /no such/site | '' | a"
      })
  void theLogInIsTakenOut(String typed, String place, String login, String feature) {
    assertThat(Location.parse(typed)).isEqualTo(new Location(place, login, feature));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://h/a.jar?sig=s3cr3t",
        "ftp://ada:s3cr3t@h/a",
        "https://ada:12/s3cr3t@h/a",
        "https://ada:s3cr3t pw@h/a"
      })
  void noSecretIsShown(String typed) {
    assertThat(Location.parse(typed).shown()).contains("://h/a").doesNotContain("s3cr3t");
  }
}
