package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageRangeTest {
  @ParameterizedTest
  @CsvSource({
    "1, 5, 300, 3, '[1, 2, 3, 4, 5]'",
    "1, 5, 300, 5, '[2, 3, 4, 5, 6]'",
    "10, 5, 300, 10, '[9, 10, 11, 12, 13]'",
    "1, 3, 300, 300, '[298, 299, 300]'",
    "200, 3, 300, 1, '[1, 2, 3]'",
    "7, 5, 2, 2, '[1, 2]'",
    "1, 2, 300, 7, '[6, 7]'",
    "1, 0, 300, 7, '[7]'"
  })
  void aPageIsRevealedWithItsNeighbours(int first, int length, int count, int page, String shown) {
    assertThat(new PageRange(first, length, count).revealing(page).pages()).hasToString(shown);
  }
}
