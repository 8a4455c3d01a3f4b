package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.TrackRequest;
import org.casement.room.protocol.Message;
import org.junit.jupiter.api.Test;

class SignalsTest {
  private final SimulatedRoom room = new SimulatedRoom(1);
  private final SimulatedRoom.Client host = join("host");
  private final SimulatedRoom.Client ada = join("g1");
  private final SimulatedRoom.Client ben = join("g2");

  private SimulatedRoom.Client join(String id) {
    SimulatedRoom.Client client = room.join(id, true, new ConnectOptions(id));
    room.run(2_000);
    return client;
  }

  private static List<String> signals(SimulatedRoom.Client client) {
    return client.events.stream().filter(event -> event.startsWith("signal")).toList();
  }

  @Test
  void guestsSignalTheHostAndPresentersButNeitherEachOtherNorEveryone() {
    Runnable all =
        () -> {
          List.of("host", "g2", LocalParticipant.EVERYONE)
              .forEach(to -> ada.model.localParticipant().signal(to, "topic", "to " + to));
          room.run(1_000);
        };
    all.run();
    assertThat(signals(host)).containsExactly("signal g1 to host");
    assertThat(signals(ben)).isEmpty();
    ben.model.localParticipant().publish(TrackRequest.video("a"));
    room.run(1_000);
    all.run();
    host.model.localParticipant().signal(LocalParticipant.EVERYONE, "topic", "to all");
    room.run(1_000);
    assertThat(signals(ben)).containsExactly("signal g1 to g2", "signal host to all");
  }

  @Test
  void attributesReachThoseWhoComeLater() {
    ada.model.localParticipant().setAttribute("kept", "yes");
    ada.model.localParticipant().setAttribute("gone", "soon");
    ada.model.localParticipant().setAttribute("gone", "");
    room.run(1_000);
    assertThat(join("g3").model.participants().get(1).attributes())
        .isEqualTo(Map.of("kept", "yes"));
  }

  @Test
  void aTrackForOneGuestIsNeitherListedForNorServedToAnother() {
    host.model
        .localParticipant()
        .publish(TrackRequest.video("a").onlyFor(ada.model.localParticipant()));
    room.run(1_000);
    SimulatedRoom.Client late = join("g3");
    room.hub.receive("g2", new Message.Subscribe("host.t1"));
    room.run(1_000);
    assertThat(ada.events).contains("subscribed host.t1");
    assertThat(List.of(ben.events, late.events)).allMatch(List::isEmpty);
    assertThat(room.sending()).hasSize(1);
  }

  @Test
  void attributesAndSignalsNameAPrivateTrackToItsAudienceAlone() {
    host.model.localParticipant().publish(TrackRequest.video("public"));
    host.model
        .localParticipant()
        .publish(TrackRequest.video("private").onlyFor(ada.model.localParticipant()));
    room.run(1_000);
    host.model.localParticipant().setAttribute("control", "host.t1 host.t2");
    host.model.localParticipant().setAttribute("control.holder", "g1 host.t2");
    host.model
        .localParticipant()
        .signal(
            LocalParticipant.EVERYONE, "marks", "g1 host.t2 pen\ng1 host.t1 pen\ng1 host.t22 pen");
    host.model.localParticipant().signal(LocalParticipant.EVERYONE, "marks", "g1 host.t2 point\n");
    room.run(1_000);
    assertThat(hostsAttributes(ada))
        .isEqualTo(Map.of("control", "host.t1 host.t2", "control.holder", "g1 host.t2"));
    assertThat(signals(ada))
        .hasSize(2)
        .allMatch(signal -> signal.startsWith("signal host g1 host.t2 "));
    assertThat(signals(ben)).containsExactly("signal host g1 host.t1 pen\ng1 host.t22 pen");
    assertThat(hostsAttributes(ben)).isEqualTo(Map.of("control", "host.t1"));

    // A tool learns of a track's end a moment late, so its attributes still name the track.
    host.model.localParticipant().publications().get(1).unpublish();
    room.run(1_000);
    assertThat(List.of(ben, join("g3")))
        .allMatch(other -> hostsAttributes(other).equals(Map.of("control", "host.t1")));
  }

  @Test
  void marksOnOneGuestsTrackForAnotherPassThroughTheHostToThoseTwoAlone() {
    SimulatedRoom.Client third = join("g3");
    ada.model
        .localParticipant()
        .publish(TrackRequest.video("private").onlyFor(ben.model.localParticipant()));
    room.run(1_000);
    ben.model.localParticipant().signal("host", "marks", "g2 g1.t1 pen");
    host.model.localParticipant().signal(LocalParticipant.EVERYONE, "marks", "g2 g1.t1 pen");
    room.run(1_000);
    assertThat(List.of(host, ada, ben, third))
        .map(client -> signals(client).size())
        .containsExactly(1, 1, 1, 0);
  }

  private static Map<String, String> hostsAttributes(SimulatedRoom.Client client) {
    return client.model.participants().get(0).attributes();
  }
}
