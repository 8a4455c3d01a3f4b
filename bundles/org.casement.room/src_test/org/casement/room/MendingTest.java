package org.casement.room;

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

class MendingTest {
  private final Table table = new Table(1);
  private final Table.Chair host =
      table.join(
          "host",
          true,
          new ConnectOptions("host").withNetworkQualityVerbosity(new Verbosity(1, 2)));
  private final Table.Chair guest = table.join("g1", false, new ConnectOptions("guest"));

  private void share() {
    table.run(1_000);
    host.seat.local.publish(TrackRequest.video("a"));
    table.run(3_000);
  }

  private RemoteTrack track() {
    return guest.remote("host.t1").track().orElseThrow();
  }

  private Participant guestAtHost() {
    return host.seat.participants().get(0);
  }

  private static int level(Participant participant) {
    return participant.networkQuality().orElseThrow().level();
  }

  @Test
  void losingSignalingAloneLeavesTheConnection() {
    share();
    guest.away = true;
    table.run(20_000);
    assertThat(List.of(guestAtHost(), guest.seat.local))
        .allMatch(each -> each.outage() == Outage.SIGNALING);
    guest.away = false;
    table.run(2_000);
    assertThat(guestAtHost().state()).isEqualTo(ConnectionState.CONNECTED);
    assertThat(table.pipes).hasSize(2).noneMatch(pipe -> pipe.closed);
  }

  @Test
  void afterABlackoutTheSameTrackGoesOnWithinASecondOrSo() {
    share();
    RemoteTrack before = track();
    guest.away = true;
    table.blocked = true;
    table.run(30_000);
    assertThat(List.of(guestAtHost(), guest.seat.local))
        .allMatch(each -> each.outage() == Outage.BOTH && level(each) == 0);
    assertThat(before.isInterrupted()).isTrue();
    guest.away = false;
    table.blocked = false;
    table.run(1_500);
    assertThat(track()).isSameAs(before).matches(track -> !track.isInterrupted());
    assertThat(List.of(guestAtHost(), guest.seat.local))
        .allMatch(each -> each.outage() == Outage.NONE && level(each) == 5);
    assertThat(table.sending()).hasSize(1);
  }

  @Test
  void aPathThatHasWorkedIsTriedForEver() {
    share();
    table.blocked = true;
    table.run(100_000);
    assertThat(guestAtHost().outage()).isEqualTo(Outage.MEDIA);
    table.blocked = false;
    table.run(2_000);
    assertThat(guestAtHost().outage()).isEqualTo(Outage.NONE);
    assertThat(table.failures).isEmpty();
  }

  @Test
  void withNoPathAndNoTunnelTheCauseIsNamedWithinFifteenSeconds() {
    table.blocked = true;
    share();
    table.run(11_000);
    assertThat(table.failures).singleElement().asString().contains("UDP");
    assertThat(table.pipes).allMatch(pipe -> pipe.closed);
  }

  @Test
  void aTunnelStandsInUntilAPathOpens() {
    table.blocked = true;
    table.tunnelsAllowed = true;
    share();
    table.run(60_000);
    assertThat(track().isTunnelled()).isTrue();
    assertThat(guestAtHost().outage()).isEqualTo(Outage.NONE);
    table.blocked = false;
    table.run(60_000);
    assertThat(track().isTunnelled()).isFalse();
    assertThat(table.pipes.stream().filter(pipe -> !pipe.closed)).hasSize(2);
  }

  @Test
  void aConnectionThatKeepsBreakingIsGivenUpWithItsReason() {
    share();
    for (int i = 0; i < 4; i++) {
      table.sending().get(0).listener.failed("It cannot be decoded.");
      table.run(3_000);
    }
    assertThat(table.failures).containsExactly("g1: It cannot be decoded.");
  }

  @Test
  void verbosityDecidesWhatIsTold() {
    share();
    Participant hostAtGuest = guest.seat.participants().get(0);
    assertThat(hostAtGuest.networkQuality()).isEmpty();
    assertThat(guest.seat.local.networkQuality().orElseThrow().levels()).isEmpty();
    assertThat(guestAtHost().networkQuality().orElseThrow())
        .matches(quality -> quality.levels().size() == 4 && quality.metrics().isEmpty());

    guest.seat.setNetworkQualityVerbosity(new Verbosity(3, 1));
    table.run(2_000);
    assertThat(level(hostAtGuest)).isEqualTo(5);
    assertThat(guest.seat.local.networkQuality().orElseThrow().metrics())
        .containsOnlyKeys(NetworkQuality.Flow.RECEIVE_VIDEO);
  }
}
