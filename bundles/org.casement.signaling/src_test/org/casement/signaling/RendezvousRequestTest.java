package org.casement.signaling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class RendezvousRequestTest {
  private final RendezvousRequest request =
      new RendezvousRequest("wss://token@relay.example.org", "abc", OptionalInt.empty());

  /** The SHA-256 of "abc" begins with ba7816bf 8f01cfea 414140de. */
  @Test
  void theRoomIdIsTheStartOfTheSecretsHash() {
    assertThat(request.room()).isEqualTo("ungWv48Bz-pBQUDe");
  }

  @Test
  void itsTextHasNeitherTheSecretNorTheLocation() {
    assertThat(request.toString()).contains(request.room()).doesNotContain("abc", "token");
  }
}
