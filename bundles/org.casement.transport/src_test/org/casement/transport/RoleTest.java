package org.casement.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoleTest {
  @ParameterizedTest
  @CsvSource({
    "SEND_PICTURE, true, false",
    "SEND_SOUND, true, false",
    "RECEIVE_PICTURE, false, false",
    "RECEIVE_SOUND, false, false",
    "SEND_DATA, true, false",
    "RECEIVE_DATA, false, false",
    "FORWARD_PICTURE, true, true",
    "FORWARD_SOUND, true, true"
  })
  void knowsWhetherItSendsAndToWhom(Role role, boolean sends, boolean forwards) {
    assertThat(List.of(role.sends(), role.forwards())).containsExactly(sends, forwards);
  }
}
