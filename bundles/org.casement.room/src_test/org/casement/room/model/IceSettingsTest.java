package org.casement.room.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.casement.signaling.IceServers;
import org.casement.transport.Ice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IceSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stun:a.example|stun:a.example",
        "STUN://A.example:3478/ , turns:b.example|stun:a.example:3478 turns:b.example",
        "\"turn:[::1]:1?transport=tcp\";turn:b turn:b|turn:[::1]:1?transport=tcp turn:b"
      })
  void serversAreReadAsPeopleWriteThem(String text, String expected) throws RoomException {
    assertThat(String.join(" ", IceSettings.urls(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "a.example,no STUN or TURN",
    "turn:a:70000,no STUN or TURN",
    "turn:me:hush@a,settings of their own",
    "turn:a,needs turn-secret"
  })
  void whatCannotWorkIsNamed(String servers, String complaint) {
    assertThatThrownBy(() -> IceSettings.of(Map.of(IceSettings.SERVERS, servers)))
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("hush");
  }

  @Test
  void aSharedSecretGivesEachParticipantAPasswordThatExpires() {
    Ice ice =
        new IceSettings(List.of("turn:a"), "", "", "hush", false)
            .forParticipant("g1", Instant.ofEpochSecond(1_000));
    assertThat(ice.user()).isEqualTo("4600:g1");
    // From: printf 4600:g1 | openssl dgst -sha1 -hmac hush -binary | base64
    assertThat(ice.password()).isEqualTo("AN9IVtL+CpG+jXolA1fMZkoghHQ=");
  }

  @ParameterizedTest
  @CsvSource({
    "'',       stun:r turn:r junk, stun:r turn:r, relay",
    "stun:own, turn:r,             turn:r stun:own, relay",
    "turn:own, turn:r,             turn:own, ann",
    "stun:own, ,                   stun:own, ann"
  })
  void aBackendsServersAreUsedUnlessTheUserHasATurnServer(
      String own, String offered, String urls, String user) throws RoomException {
    Ice ice =
        new IceSettings(IceSettings.urls(own), "ann", "pw", "", true)
            .with(
                offered == null
                    ? IceServers.NONE
                    : new IceServers(List.of(offered.split(" ")), "relay", "pw"))
            .forParticipant("g1", Instant.EPOCH);
    assertThat(ice).isEqualTo(new Ice(List.of(urls.split(" ")), user, "pw", true));
  }

  @Test
  void aHostCannotTalkAGuestOutOfRelayOnly() {
    var own = new IceSettings(List.of(), "", "", "", true);
    assertThat(own.complete(new Ice(List.of("stun:a"), "", "", false), Instant.EPOCH).relayOnly())
        .isTrue();
    assertThatThrownBy(own::checkForHosting).hasMessageContaining("needs a TURN server");
  }
}
