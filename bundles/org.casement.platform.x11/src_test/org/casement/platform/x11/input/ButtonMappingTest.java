package org.casement.platform.x11.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ButtonMappingTest {
  private static List<Integer> mapping(String digits) {
    return digits.chars().mapToObj(digit -> digit - '0').toList();
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', 1, 1",
    "123, 321, 1, 3",
    "321, 123, 3, 1",
    "321, 321, 1, 1",
    "231, 321, 1, 2",
    "123, 321, 5, 5",
    "12354, 123, 4, 5",
    "123, 103, 2,"
  })
  void theInjectedButtonUndoesBothMappings(
      String device, String core, int logical, Integer physical) {
    assertThat(new ButtonMapping(mapping(device), mapping(core)).physical(logical).orElse(null))
        .isEqualTo(physical);
  }
}
