package org.casement.room.api;

import java.util.Optional;

/** Hears of the room, and of every participant after that participant's own listeners. */
public interface RoomListener extends ParticipantListener {
  /** Comes before any event about the participant's tracks. */
  default void participantConnected(RemoteParticipant participant) {}

  /** Comes after the participant's tracks are unpublished. */
  default void participantDisconnected(RemoteParticipant participant) {}

  /** Leave to publish was asked for, given or withdrawn. It may be the local participant. */
  default void participantChanged(Participant participant) {}

  /** It comes again if the {@link Participant#outage} changes. It may be the local participant. */
  default void participantReconnecting(Participant participant) {}

  default void participantReconnected(Participant participant) {}

  /** It may be the local participant. */
  default void attributesChanged(Participant participant) {}

  /** See {@link LocalParticipant#signal}. */
  default void signalled(RemoteParticipant from, String topic, String text) {}

  /** A track was paused, resumed, or given another source. */
  default void localTrackChanged(LocalPublication publication) {}

  /** Whenever something changes that the {@link Verbosity} covers, so at 3 about every second. */
  default void networkQualityChanged(Participant participant, NetworkQuality quality) {}

  /** See {@link Room#mediaServer}. It comes before anything is sent there. */
  default void mediaServerChanged(Optional<String> name) {}

  default void localTrackPublished(LocalPublication publication) {}

  default void localTrackUnpublished(LocalPublication publication) {}

  default void localTrackPublicationFailed(TrackRequest request, RefusedException cause) {}

  /** The last event. The reason is one of the command line's, such as {@code removed}. */
  default void disconnected(String reason) {}
}
