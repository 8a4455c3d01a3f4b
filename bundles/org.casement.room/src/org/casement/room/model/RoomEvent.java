package org.casement.room.model;

import java.util.Map;
import org.casement.storage.Redaction;

/** Something that happened in a room. */
public sealed interface RoomEvent {
  /** The room is open. This is a host's first event. */
  record Opened(RoomState.Links links) implements RoomEvent {}

  record InvitationChanged(RoomState.Links links) implements RoomEvent {}

  record SignalingChanged(RoomState.Links links) implements RoomEvent {}

  record JoinRequested(Guest guest) implements RoomEvent {}

  record GuestAdmitted(Guest guest) implements RoomEvent {}

  /** A guest who was waiting or admitted has gone. */
  record GuestGone(Guest guest, DisconnectReason reason) implements RoomEvent {}

  /**
   * This participant has published a track. A change of source is reported as {@link
   * TrackUnpublished} and then this event, for the same track.
   */
  record TrackPublished(TrackInfo track, String source) implements RoomEvent {}

  record TrackUnpublished(TrackInfo track) implements RoomEvent {}

  /** This guest has asked to join, and the host sees the same digits. */
  record Waiting(String digits) implements RoomEvent {}

  record Admitted(String participant) implements RoomEvent {}

  /** An event that a tool has announced. */
  record Announced(String event, Map<String, String> fields, String sentence)
      implements RoomEvent {}

  /** This participant is out of the room. The sentence is empty if it left by choice. */
  record Left(String reason, String sentence) implements RoomEvent {}

  /** A problem that the user should know of and may have to fix. The room carries on. */
  record Warning(Problem problem, String message) implements RoomEvent {
    public Warning {
      message = Redaction.of(message);
    }
  }
}
