package org.casement.room.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.encryption.Peer;
import org.casement.room.model.Admission;
import org.casement.room.model.DisconnectReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionPolicyTest {
  private static AdmissionPolicy policy(Admission admission) {
    return new AdmissionPolicy(admission, false, new Passes(Map.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "LINK, true,  false, false, true",
    "LINK, false, false, false, false",
    "LINK, true,  true,  false, false",
    "LINK, true,  false, true,  false",
    "ASK,  true,  false, false, false"
  })
  void onlyAnUnexposedFullLinkAdmitsAutomaticallyAndNeverARejectedKey(
      Admission admission,
      boolean byFullLink,
      boolean rejected,
      boolean exposed,
      boolean admitted) {
    AdmissionPolicy policy = policy(admission);
    policy.reject(rejected ? "key" : "another key");
    assertThat(policy.admitsAutomatically(new Peer("key", byFullLink, ""), exposed))
        .isEqualTo(admitted);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 499, 500,",
    "false, 500, 0,   FULL",
    "false, 1,   999, FULL",
    "true,  0,   0,   LOCKED"
  })
  void aLockedOrFullRoomRefuses(
      boolean locked, int waiting, int admitted, DisconnectReason reason) {
    AdmissionPolicy policy = policy(Admission.ASK);
    policy.setLocked(locked);
    assertThat(policy.refusal(waiting, admitted)).isEqualTo(Optional.ofNullable(reason));
  }

  @ParameterizedTest
  @CsvSource({
    "a,  false, 149, 0,   true",
    "a,  false, 150, 0,   false",
    "b,  false, 150, 0,   true",
    "b,  false, 150, 50,  false",
    "a,  true,  150, 249, true",
    "a,  true,  150, 250, false"
  })
  void oneOriginCannotTakeEveryHandshakeAndTicketsHaveAReserve(
      String origin, boolean byTicket, int fromA, int fromOthers, boolean allowed) {
    List<String> handshaking = new ArrayList<>(Collections.nCopies(fromA, "a"));
    handshaking.addAll(Collections.nCopies(fromOthers, "other"));
    assertThat(AdmissionPolicy.allowsHandshake(origin, byTicket, handshaking)).isEqualTo(allowed);
  }

  @Test
  void aCalledGuestIsExpectedOnceAndOnlyByTheFullLink() {
    AdmissionPolicy policy = policy(Admission.ASK);
    policy.expect("key");
    assertThat(List.of(false, true, true))
        .map(byFullLink -> policy.takeExpected(new Peer("key", byFullLink, "")))
        .containsExactly(false, true, false);
  }
}
