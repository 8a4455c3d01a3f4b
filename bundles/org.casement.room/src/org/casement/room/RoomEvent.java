package org.casement.room;

import org.casement.capture.SourceInfo;

/** Something that happened in a room. */
public sealed interface RoomEvent {
  /** Always the first event. */
  record Opened(RoomState.Links links) implements RoomEvent {}

  record InvitationChanged(RoomState.Links links) implements RoomEvent {}

  record SignalingChanged(RoomState.Links links) implements RoomEvent {}

  record JoinRequested(Guest guest) implements RoomEvent {}

  record GuestAdmitted(Guest guest) implements RoomEvent {}

  /** For a guest who was waiting as well as for one who was admitted. */
  record GuestGone(Guest guest, Farewell reason) implements RoomEvent {}

  record TrackPublished(String track, SourceInfo source) implements RoomEvent {}

  record TrackUnpublished(String track) implements RoomEvent {}

  /** Something that the host should know and may have to mend. The room goes on. */
  record Warning(Problem problem, String message) implements RoomEvent {}
}
