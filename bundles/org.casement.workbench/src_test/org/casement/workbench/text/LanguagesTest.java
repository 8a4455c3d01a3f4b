package org.casement.workbench.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguagesTest {
  @ParameterizedTest
  @CsvSource({
    "'', '', '', de_AT.UTF-8, en, de",
    "'', '', '', de_DE@euro, en, de",
    "'', '', '', zh_SG.UTF-8, en, zh",
    "'', '', '', zh_TW.UTF-8, en, zh",
    "'', '', es_MX, de_DE, en, es",
    "'', fr_CA, es_MX, de_DE, en, fr",
    "'', en_GB, '', de_DE, de, en",
    "'', '', '', nl_NL, de, en",
    "nl:zh-Hans:de, '', '', fr_FR, fr, zh",
    "en_US:de, '', '', de_DE, de, en",
    "nl, '', '', fr_BE, fr, fr",
    "':', '', '', ., en, en",
    "'', '', '', '', es, es",
    "'', C.UTF-8, '', '', fr, fr",
    "'', POSIX, '', de_DE, en, en"
  })
  void followsTheSystem(
      String language, String all, String messages, String lang, String javas, String expected) {
    var environment =
        Map.of("LANGUAGE", language, "LC_ALL", all, "LC_MESSAGES", messages, "LANG", lang);

    Locale chosen = Languages.choose(Languages.ofSystem(environment, new Locale(javas)));

    assertThat(chosen.getLanguage()).isEqualTo(expected);
  }
}
