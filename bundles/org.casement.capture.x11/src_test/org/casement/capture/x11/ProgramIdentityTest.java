package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.x11.Clients.Origin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramIdentityTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a menu that names no process, 70, 70, 1, 70, 0, true",
    "a second connection, 70, 70, 2, 70, 70, true",
    "a second connection from a sandbox, 70, 2, 2, 70, 2, true",
    "a forged process, 70, 70, 2, 80, 70, false",
    "a forged process that the server cannot check, 0, 70, 2, 0, 70, false",
    "another program in the same tunnel, 70, 500, 2, 70, 600, false",
    "two that name no process in the same tunnel, 70, 0, 2, 70, 0, false",
    "a later program on the same connection, 70, 70, 1, 80, 70, false",
  })
  void trustsTheServerAndNotTheWindow(
      String what, int process, int claimed, int connection, int other, int claims, boolean same) {
    assertThat(new Origin(1, process, claimed).isSameProgram(new Origin(connection, other, claims)))
        .isEqualTo(same);
  }
}
