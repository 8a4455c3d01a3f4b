package org.casement.room.subscription;

import java.util.Optional;
import org.casement.quality.ForwardedLoss;
import org.casement.quality.Reading;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.Capabilities;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.ParticipantChannels;
import org.jspecify.annotations.Nullable;

/**
 * One participant's subscription to one track, as the hub knows it. A subscription to audio or
 * video has a connection of its own; a data track's messages go through the hub.
 *
 * <p>A media server counts as a participant here. It subscribes to each track, and that
 * subscription is the track's <em>ingest</em>. The real subscribers then connect to the server.
 */
final class Subscription {
  /** An {@link #ingestId}: the subscriber connects to the publisher. */
  static final int DIRECT = 0;

  /** An {@link #ingestId}: the track has not reached the media server yet. */
  static final int AWAITING_INGEST = -1;

  /** A {@link #rate}: the sender has not been told of the connection yet. */
  static final int NOT_SERVED = -1;

  private static final long RECENT_MILLIS = 2_000;
  private static final String NO_PATH =
      "No network path was found; a firewall may be blocking UDP, and a TURN server would help.";

  final String publisher;
  final String subscriber;

  /** What both the publisher and the subscriber can do. */
  final Capabilities capabilities;

  RoutePolicy route;
  TrackInfo track;

  /** Each attempt to connect gets a new id, so that messages about an earlier one are ignored. */
  int connectionId;

  /** The id of the direct connection that is being tried beside a tunnel, or 0. */
  int trialId;

  /** The connection id of the ingest that this subscription is forwarded from. */
  int ingestId = DIRECT;

  /** Whether this subscriber has failed to reach the media server. */
  boolean avoidsServer;

  /** How much SDP and how many candidates have been forwarded, in characters. */
  int negotiatedChars;

  String lastFailure = "";
  TunnelLimiter tunnelLimiter;
  boolean visible = true;
  @Nullable Priority priorityOverride;

  /** What the sender has been allowed, in kbit/s. */
  int rate = NOT_SERVED;

  /** Whether the rate comes from the subscriber's own cap, and not from congestion. */
  boolean cappedByChoice;

  boolean switchedOff;
  @Nullable Reading reading;
  long reportedAt;

  /** The route and lane as they were last logged. */
  String loggedRoute = "";

  private final ForwardedLoss forwardedLoss = new ForwardedLoss();

  Subscription(
      String publisher, TrackInfo track, String subscriber, Capabilities capabilities, long now) {
    this.publisher = publisher;
    this.track = track;
    this.subscriber = subscriber;
    this.capabilities = capabilities;
    route =
        capabilities.webRtc() || !isMedia() ? new RoutePolicy(now) : RoutePolicy.tunnelOnly(now);
    tunnelLimiter = new TunnelLimiter(track.kind());
  }

  boolean isMedia() {
    return track.kind() != TrackKind.DATA;
  }

  /** Whether it needs bandwidth now. */
  boolean isActive() {
    return isMedia() && visible && track.state() == TrackState.LIVE;
  }

  boolean involves(String participant) {
    return publisher.equals(participant) || subscriber.equals(participant);
  }

  boolean isIngest() {
    return subscriber.equals(ParticipantInfo.MEDIA_SERVER);
  }

  /** Whether either end of its connection is the media server. */
  boolean isForwarded() {
    return ingestId != DIRECT || isIngest();
  }

  /** The sending end of its connection: the publisher or the media server. */
  String sender() {
    return ingestId == DIRECT ? publisher : ParticipantInfo.MEDIA_SERVER;
  }

  String otherEnd(String participant) {
    return participant.equals(subscriber) ? sender() : subscriber;
  }

  /** Says why the tunnel cannot carry it, as the end of a sentence. */
  Optional<String> tunnelObstacle(ParticipantChannels channels) {
    if (isForwarded()) {
      return Optional.of("a media server has no tunnel");
    }
    if (!channels.allowsTunnel(publisher) || !channels.allowsTunnel(subscriber)) {
      return Optional.of("this room's signaling has no tunnel");
    }
    if (track.kind() == TrackKind.AUDIO && !capabilities.tunnelSound()) {
      return Optional.of("an older Casement has no sound in the tunnel");
    }
    return track.videoOnly()
        ? Optional.of("the tunnel cannot carry a picture that is shared from a browser")
        : Optional.empty();
  }

  /** Why it could not connect, as a sentence for the user. */
  String failure(ParticipantChannels channels) {
    return tunnelObstacle(channels)
        .filter(any -> !capabilities.webRtc())
        .map(obstacle -> "A browser has WebRTC turned off, and " + obstacle + ".")
        .orElse(lastFailure.isEmpty() ? NO_PATH : lastFailure);
  }

  /** Stores a report. Loss that already happened on the {@code ingest} is not held against it. */
  void report(Reading reported, @Nullable Subscription ingest, long now) {
    reading =
        ingest == null
            ? reported
            : forwardedLoss.own(
                reported, now - ingest.reportedAt <= RECENT_MILLIS ? ingest.reading : null);
    reportedAt = now;
  }

  /** How one end is to make the current connection. */
  ConnectionParameters parametersFor(String end, ParticipantChannels channels) {
    if (!isMedia()) {
      return ConnectionParameters.idOnly(connectionId);
    }
    if (end.equals(ParticipantInfo.MEDIA_SERVER)) {
      return ConnectionParameters.atServer(
          connectionId, new ConnectionParameters.ServerEnd(otherEnd(end), ingestId));
    }
    if (route.isTunnel()) {
      return ConnectionParameters.tunnelled(connectionId);
    }
    return isForwarded()
        ? ConnectionParameters.toServer(
            connectionId, channels.iceFor(end), track.kind() == TrackKind.AUDIO)
        : ConnectionParameters.direct(connectionId, channels.iceFor(end));
  }

  @Override
  public String toString() {
    return track.id() + " to " + subscriber;
  }
}
