package org.casement.room.api;

import java.util.Optional;

/**
 * Receives a room's events, including the track events of every participant. A participant's own
 * listeners are called first.
 */
public interface RoomListener extends ParticipantListener {
  /** Called when a participant joins, before any event about their tracks. */
  default void participantConnected(RemoteParticipant participant) {}

  /** Called when a participant has left, after their tracks are unpublished. */
  default void participantDisconnected(RemoteParticipant participant) {}

  /**
   * Called when a local or remote participant's permission to publish is requested, granted or
   * withdrawn.
   */
  default void participantChanged(Participant participant) {}

  /**
   * Called when a local or remote participant starts reconnecting, and again whenever its {@link
   * Participant#outage} changes.
   */
  default void participantReconnecting(Participant participant) {}

  default void participantReconnected(Participant participant) {}

  /** Called when a local or remote participant's attributes change. */
  default void attributesChanged(Participant participant) {}

  /**
   * Called for each message that another participant has sent with {@link LocalParticipant#signal}.
   */
  default void signalled(RemoteParticipant from, String topic, String text) {}

  /**
   * Called when another participant has made an offer.
   *
   * @since 1.2
   */
  default void offerMade(RemoteOffer offer) {}

  /**
   * Called when a local or remote offer has ended: it was withdrawn, or its participant has left or
   * lost the permission to publish.
   *
   * @since 1.2
   */
  default void offerEnded(Offer offer) {}

  /**
   * Called for each {@link RemoteOffer#reply} to a local offer.
   *
   * @since 1.2
   */
  default void offerAnswered(LocalOffer offer, Recipient from, String text) {}

  /**
   * Called when it is the turn of a stream of a local offer. Only whoever made the offer may use
   * it.
   *
   * @since 1.2
   */
  default void streamOpened(LocalOffer offer, StreamRequest request) {}

  /** Called when a local track is paused, resumed or given another source. */
  default void localTrackChanged(LocalPublication publication) {}

  /**
   * Called when anything that the {@link Verbosity} includes has changed. At verbosity 3, that is
   * about once a second.
   */
  default void networkQualityChanged(Participant participant, NetworkQuality quality) {}

  /** Called when {@link Room#mediaServer} changes, before any media is sent to the new server. */
  default void mediaServerChanged(Optional<String> name) {}

  default void localTrackPublished(LocalPublication publication) {}

  default void localTrackUnpublished(LocalPublication publication) {}

  default void localTrackPublicationFailed(TrackRequest request, RefusedException cause) {}

  /**
   * Called when this process is no longer in the room. No other event follows.
   *
   * @param reason one of the reasons in docs/command-line.md, such as {@code removed}
   */
  default void disconnected(String reason) {}
}
