package org.casement.platform.windows.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RevokeChordTest {
  /** A key is + or -, its code, and g if the guest sent it. */
  @ParameterizedTest
  @CsvSource({
    "+a2 +a4 +23, true",
    "+a5 +a3 +23, true",
    "+a0g +a2 +a4 +a2g -a2g -a4g +23, true",
    "+a2 +a4 -a4 +23, false",
    "+a2g +a4g +23, false",
    "+a2 +a4 +23g, false"
  })
  void onlyThePresentersKeysCount(String keys, boolean revokes) {
    var chord = new RevokeChord();
    boolean completed = false;
    for (String key : keys.split(" ", -1)) {
      int code = Integer.parseInt(key.substring(1, 3), 16);
      completed |= chord.accept(code, key.startsWith("+"), key.endsWith("g"));
    }
    assertThat(completed).isEqualTo(revokes);
  }
}
