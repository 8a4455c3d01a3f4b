package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortRangeTest {
  @ParameterizedTest
  @CsvSource({"'', 0, 0", "50000-50100, 50000, 50100", "' 5000 : 5000 ', 5000, 5000"})
  void parsesARange(String text, int first, int last) throws Exception {
    assertThat(PortRange.parse(text)).isEqualTo(new PortRange(first, last));
  }

  @ParameterizedTest
  @ValueSource(strings = {"5000", "6000-5000", "80-90", "60000-70000", "a-b"})
  void rejectsAnInvalidRange(String text) {
    assertThatThrownBy(() -> PortRange.parse(text)).hasMessageContainingAll("udp-ports", text);
  }
}
