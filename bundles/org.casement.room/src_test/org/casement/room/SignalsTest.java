package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.TrackRequest;
import org.junit.jupiter.api.Test;

class SignalsTest {
  private final Table table = new Table(1);
  private final Table.Chair host = join("host");
  private final Table.Chair ada = join("g1");
  private final Table.Chair ben = join("g2");

  private Table.Chair join(String id) {
    Table.Chair chair = table.join(id, true, new ConnectOptions(id));
    table.run(2_000);
    return chair;
  }

  private static List<String> signals(Table.Chair chair) {
    return chair.events.stream().filter(event -> event.startsWith("signal")).toList();
  }

  @Test
  void guestsSignalTheHostAndPresentersButNeitherEachOtherNorEveryone() {
    Runnable all =
        () -> {
          List.of("host", "g2", LocalParticipant.EVERYONE)
              .forEach(to -> ada.seat.local.signal(to, "topic", "to " + to));
          table.run(1_000);
        };
    all.run();
    assertThat(signals(host)).containsExactly("signal g1 to host");
    assertThat(signals(ben)).isEmpty();
    ben.seat.local.publish(TrackRequest.video("a"));
    table.run(1_000);
    all.run();
    host.seat.local.signal(LocalParticipant.EVERYONE, "topic", "to all");
    table.run(1_000);
    assertThat(signals(ben)).containsExactly("signal g1 to g2", "signal host to all");
  }

  @Test
  void attributesReachThoseWhoComeLater() {
    ada.seat.local.setAttribute("kept", "yes");
    ada.seat.local.setAttribute("gone", "soon");
    ada.seat.local.setAttribute("gone", "");
    table.run(1_000);
    assertThat(join("g3").seat.participants().get(1).attributes()).isEqualTo(Map.of("kept", "yes"));
  }

  @Test
  void aTrackForOneGuestIsNeitherListedForNorServedToAnother() {
    host.seat.local.publish(TrackRequest.video("a").onlyFor(ada.seat.local));
    table.run(1_000);
    Table.Chair late = join("g3");
    table.hub.receive("g2", Message.of("subscribe").with("track", "host.t1"));
    table.run(1_000);
    assertThat(ada.events).contains("subscribed host.t1");
    assertThat(List.of(ben.events, late.events)).allMatch(List::isEmpty);
    assertThat(table.sending()).hasSize(1);
  }

  @Test
  void attributesAndSignalsNameAPrivateTrackToItsAudienceAlone() {
    host.seat.local.publish(TrackRequest.video("public"));
    host.seat.local.publish(TrackRequest.video("private").onlyFor(ada.seat.local));
    table.run(1_000);
    host.seat.local.setAttribute("control", "host.t1 host.t2");
    host.seat.local.setAttribute("control.holder", "g1 host.t2");
    host.seat.local.signal(
        LocalParticipant.EVERYONE, "marks", "g1 host.t2 pen\ng1 host.t1 pen\ng1 host.t22 pen");
    host.seat.local.signal(LocalParticipant.EVERYONE, "marks", "g1 host.t2 point\n");
    table.run(1_000);
    assertThat(hostsAttributes(ada))
        .isEqualTo(Map.of("control", "host.t1 host.t2", "control.holder", "g1 host.t2"));
    assertThat(signals(ada))
        .hasSize(2)
        .allMatch(signal -> signal.startsWith("signal host g1 host.t2 "));
    assertThat(signals(ben)).containsExactly("signal host g1 host.t1 pen\ng1 host.t22 pen");
    assertThat(hostsAttributes(ben)).isEqualTo(Map.of("control", "host.t1"));

    // A tool hears of a track's end only a moment later.
    host.seat.local.publications().get(1).unpublish();
    table.run(1_000);
    assertThat(List.of(ben, join("g3")))
        .allMatch(other -> hostsAttributes(other).equals(Map.of("control", "host.t1")));
  }

  @Test
  void marksOnOneGuestsTrackForAnotherPassThroughTheHostToThoseTwoAlone() {
    Table.Chair third = join("g3");
    ada.seat.local.publish(TrackRequest.video("private").onlyFor(ben.seat.local));
    table.run(1_000);
    ben.seat.local.signal("host", "marks", "g2 g1.t1 pen");
    host.seat.local.signal(LocalParticipant.EVERYONE, "marks", "g2 g1.t1 pen");
    table.run(1_000);
    assertThat(List.of(host, ada, ben, third))
        .map(chair -> signals(chair).size())
        .containsExactly(1, 1, 1, 0);
  }

  private static Map<String, String> hostsAttributes(Table.Chair chair) {
    return chair.seat.participants().get(0).attributes();
  }
}
