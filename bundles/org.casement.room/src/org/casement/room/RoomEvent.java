package org.casement.room;

import java.util.Map;
import org.casement.storage.Redaction;

/** Something that happened in a room. */
public sealed interface RoomEvent {
  /** A host's first event. */
  record Opened(RoomState.Links links) implements RoomEvent {}

  record InvitationChanged(RoomState.Links links) implements RoomEvent {}

  record SignalingChanged(RoomState.Links links) implements RoomEvent {}

  record JoinRequested(Guest guest) implements RoomEvent {}

  record GuestAdmitted(Guest guest) implements RoomEvent {}

  /** For a guest who was waiting as well as for one who was admitted. */
  record GuestGone(Guest guest, Farewell reason) implements RoomEvent {}

  /** Of this participant. When a track gets another source, both events come for it. */
  record TrackPublished(Member.Track track, String source) implements RoomEvent {}

  record TrackUnpublished(Member.Track track) implements RoomEvent {}

  /** This guest has knocked, and the host sees these digits. */
  record Waiting(String digits) implements RoomEvent {}

  record Admitted(String participant) implements RoomEvent {}

  /** A tool's news. */
  record Announced(String event, Map<String, String> fields, String sentence)
      implements RoomEvent {}

  /** This participant is out of the room. The sentence is empty if that was its own doing. */
  record Left(String reason, String sentence) implements RoomEvent {}

  /** Something that the host should know and may have to mend. The room goes on. */
  record Warning(Problem problem, String message) implements RoomEvent {
    public Warning {
      message = Redaction.of(message);
    }
  }
}
