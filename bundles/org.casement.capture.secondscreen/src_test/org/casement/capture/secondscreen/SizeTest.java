package org.casement.capture.secondscreen;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeTest {
  @ParameterizedTest
  @CsvSource({
    "1920x1080, 1920x1080",
    "' 1280 × 800 ', 1280x800",
    "800X600, 800x600",
    "100x100,",
    "9000x600,",
    "1920,"
  })
  void sizesAreTakenAsPeopleWriteThem(String text, String size) {
    assertThat(Size.parse(text).map(Size::toString).orElse(null)).isEqualTo(size);
  }
}
