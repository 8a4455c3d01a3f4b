package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.ConnectionState;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackRequest;
import org.casement.room.api.Verbosity;
import org.junit.jupiter.api.Test;

class ReconnectionTest {
  private final SimulatedRoom room = new SimulatedRoom(1);
  private final SimulatedRoom.Client host =
      room.join(
          "host",
          true,
          new ConnectOptions("host").withNetworkQualityVerbosity(new Verbosity(1, 2)));
  private final SimulatedRoom.Client guest = room.join("g1", false, new ConnectOptions("guest"));

  private void share() {
    room.run(1_000);
    host.model.localParticipant().publish(TrackRequest.video("a"));
    room.run(3_000);
  }

  private RemoteTrack track() {
    return guest.remote("host.t1").track().orElseThrow();
  }

  private Participant guestAtHost() {
    return host.model.participants().get(0);
  }

  private static int level(Participant participant) {
    return participant.networkQuality().orElseThrow().level();
  }

  @Test
  void losingSignalingAloneLeavesTheConnection() {
    share();
    guest.signalingDown = true;
    room.run(20_000);
    assertThat(List.of(guestAtHost(), guest.model.localParticipant()))
        .allMatch(each -> each.outage() == Outage.SIGNALING);
    guest.signalingDown = false;
    room.run(2_000);
    assertThat(guestAtHost().state()).isEqualTo(ConnectionState.CONNECTED);
    assertThat(room.connections).hasSize(2).noneMatch(connection -> connection.closed);
  }

  @Test
  void afterABlackoutTheSameTrackGoesOnWithinASecondOrSo() {
    share();
    RemoteTrack before = track();
    guest.signalingDown = true;
    room.blocked = true;
    room.run(30_000);
    assertThat(List.of(guestAtHost(), guest.model.localParticipant()))
        .allMatch(each -> each.outage() == Outage.BOTH && level(each) == 0);
    assertThat(before.isInterrupted()).isTrue();
    guest.signalingDown = false;
    room.blocked = false;
    room.run(1_500);
    assertThat(track()).isSameAs(before).matches(track -> !track.isInterrupted());
    assertThat(List.of(guestAtHost(), guest.model.localParticipant()))
        .allMatch(each -> each.outage() == Outage.NONE && level(each) == 5);
    assertThat(room.sending()).hasSize(1);
  }

  @Test
  void aPathThatHasWorkedIsTriedForEver() {
    share();
    room.blocked = true;
    room.run(100_000);
    assertThat(guestAtHost().outage()).isEqualTo(Outage.MEDIA);
    room.blocked = false;
    room.run(2_000);
    assertThat(guestAtHost().outage()).isEqualTo(Outage.NONE);
    assertThat(room.failures).isEmpty();
  }

  @Test
  void withNoPathAndNoTunnelTheCauseIsNamedWithinFifteenSeconds() {
    room.blocked = true;
    share();
    room.run(11_000);
    assertThat(room.failures).singleElement().asString().contains("UDP");
    assertThat(room.connections).allMatch(connection -> connection.closed);
  }

  @Test
  void aTunnelStandsInUntilAPathOpens() {
    room.blocked = true;
    room.tunnelsAllowed = true;
    share();
    room.run(60_000);
    assertThat(track().isTunnelled()).isTrue();
    assertThat(guestAtHost().outage()).isEqualTo(Outage.NONE);
    room.blocked = false;
    room.run(60_000);
    assertThat(track().isTunnelled()).isFalse();
    assertThat(room.connections.stream().filter(connection -> !connection.closed)).hasSize(2);
  }

  @Test
  void aConnectionThatKeepsBreakingIsGivenUpWithItsReason() {
    share();
    for (int i = 0; i < 4; i++) {
      room.sending().get(0).listener.failed("It cannot be decoded.");
      room.run(3_000);
    }
    assertThat(room.failures).containsExactly("g1: It cannot be decoded.");
  }

  @Test
  void verbosityDecidesWhatIsTold() {
    share();
    Participant hostAtGuest = guest.model.participants().get(0);
    assertThat(hostAtGuest.networkQuality()).isEmpty();
    assertThat(guest.model.localParticipant().networkQuality().orElseThrow().levels()).isEmpty();
    assertThat(guestAtHost().networkQuality().orElseThrow())
        .matches(quality -> quality.levels().size() == 4 && quality.metrics().isEmpty());

    guest.model.setNetworkQualityVerbosity(new Verbosity(3, 1));
    room.run(2_000);
    assertThat(level(hostAtGuest)).isEqualTo(5);
    assertThat(guest.model.localParticipant().networkQuality().orElseThrow().metrics())
        .containsOnlyKeys(NetworkQuality.Flow.RECEIVE_VIDEO);
  }
}
