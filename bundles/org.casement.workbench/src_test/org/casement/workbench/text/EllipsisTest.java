package org.casement.workbench.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EllipsisTest {
  @ParameterizedTest
  @CsvSource({
    "Report, 6, Report",
    "Reports, 6, Repor…",
    "My big report, 4, My…",
    "a😀😀😀, 5, a😀…",
    "e\u0301e\u0301e\u0301, 4, e\u0301…",
    "Report, 0, …",
    "'', 0, ''"
  })
  void cutsBetweenWholeCharacters(String text, int room, String expected) {
    assertThat(Ellipsis.fit(text, shown -> shown.length() <= room)).isEqualTo(expected);
  }
}
