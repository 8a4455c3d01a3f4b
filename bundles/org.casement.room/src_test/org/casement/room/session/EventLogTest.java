package org.casement.room.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.signaling.Entrance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EventLogTest {
  private static final String SECRET = "hush";

  static Stream<Arguments> events() {
    var entrance = new Entrance(URI.create("http://host.invalid/"), SECRET);
    var links =
        new RoomState.Links("lan", SECRET, SECRET, SECRET, SECRET, entrance, List.of(), false, "");
    var guest = new Guest("g1", SECRET, SECRET, SECRET, SECRET, false);
    var track =
        new TrackInfo("host.t1", TrackKind.VIDEO, SECRET, Priority.LOW, TrackState.LIVE, false, "");
    return Stream.of(
        Arguments.of(new RoomEvent.Opened(links), "Opened a room with the signaling backend lan"),
        Arguments.of(
            new RoomEvent.SignalingChanged(links), "Moved the room to the signaling backend lan"),
        Arguments.of(new RoomEvent.InvitationChanged(links), "The invitation has changed"),
        Arguments.of(new RoomEvent.JoinRequested(guest), "Guest g1 asks to join"),
        Arguments.of(new RoomEvent.GuestAdmitted(guest), "Guest g1 was admitted"),
        Arguments.of(
            new RoomEvent.GuestGone(guest, DisconnectReason.LOST), "Guest g1 is gone (lost)"),
        Arguments.of(new RoomEvent.Waiting(SECRET), "Waiting for the host to admit this guest"),
        Arguments.of(new RoomEvent.Admitted("g1\nforged"), "Joined a room as g1 forged"),
        Arguments.of(new RoomEvent.TrackPublished(track, SECRET), "Published video track host.t1"),
        Arguments.of(new RoomEvent.TrackUnpublished(track), "Unpublished video track host.t1"),
        Arguments.of(new RoomEvent.Left("ended", SECRET), "Left the room (ended)"),
        Arguments.of(
            new RoomEvent.Warning(Problem.TUNNELLED, SECRET), "Warned the user (tunnelled)"),
        Arguments.of(new RoomEvent.Announced(SECRET, Map.of(SECRET, SECRET), SECRET), null));
  }

  @ParameterizedTest
  @MethodSource("events")
  void onlyIdsAndCodesAreLogged(RoomEvent event, String logged) {
    assertThat(EventLog.describe(event)).isEqualTo(Optional.ofNullable(logged));
  }
}
