package org.casement.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassTest {
  private static final String KEY = "k".repeat(43);
  private static final String TOKEN = "r".repeat(43) + "." + "s".repeat(43);

  @ParameterizedTest
  @CsvSource({"42, 43, 43", "44, 43, 43", "43, 42, 43", "43, 43, 44", "43, 43, 0"})
  void eachPartMustBe32BytesOfBase64url(int key, int first, int second) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Pass("k".repeat(key), "r".repeat(first) + "." + "s".repeat(second)));
  }

  @Test
  void itsTextLeavesOutTheToken() {
    assertThat(new Pass(KEY, TOKEN).toString()).contains(KEY).doesNotContain("rrr", "sss");
  }
}
