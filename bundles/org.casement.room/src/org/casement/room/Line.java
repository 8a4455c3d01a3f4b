package org.casement.room;

import org.casement.quality.ForwardedLoss;
import org.casement.quality.Reading;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.jspecify.annotations.Nullable;

/** One subscription, as the hub knows it. */
final class Line {
  static final int DIRECT = 0;
  static final int AWAITING_FEED = -1;

  private static final long RECENT_MILLIS = 2_000;

  final String publisher;
  final String subscriber;
  Path path;
  Member.Track track;

  /** Each connection that is tried has a new one, so that word of an earlier one is ignored. */
  int number;

  /** The number of the connection that is on trial beside a tunnel, or 0. */
  int trial;

  /** The number of the media server's line that this one is fed from, or one of these two. */
  int feed = DIRECT;

  /** Whether the media server has proved out of this subscriber's reach. */
  boolean avoidsServer;

  int negotiated;
  String lastFault = "";
  Tunnel.Toll toll = new Tunnel.Toll();

  boolean visible = true;
  @Nullable Priority override;

  /** What the publisher has been allowed, or -1 if it has not heard of this connection yet. */
  int rate = -1;

  /** Whether the subscriber has asked for no more than that. */
  boolean cappedByChoice;

  boolean off;
  @Nullable Reading reading;
  long readAt;
  private final ForwardedLoss forwardedLoss = new ForwardedLoss();

  Line(String publisher, Member.Track track, String subscriber, long now) {
    this.publisher = publisher;
    this.track = track;
    this.subscriber = subscriber;
    path = new Path(now);
  }

  boolean isMedia() {
    return track.kind() != TrackKind.DATA;
  }

  boolean isActive() {
    return isMedia() && visible && track.state() == PictureState.LIVE;
  }

  boolean joins(String member) {
    return publisher.equals(member) || subscriber.equals(member);
  }

  /** Whether it carries a track to the media server. */
  boolean isFeed() {
    return subscriber.equals(MediaServer.ID);
  }

  boolean isForwarded() {
    return feed != DIRECT || isFeed();
  }

  /** The end of the connection that sends. */
  String sender() {
    return feed == DIRECT ? publisher : MediaServer.ID;
  }

  String otherEnd(String member) {
    return member.equals(subscriber) ? sender() : subscriber;
  }

  /** {@code source} is the line that this one is fed from, if any. */
  void read(Reading reported, @Nullable Line source, long now) {
    reading =
        source == null
            ? reported
            : forwardedLoss.own(
                reported, now - source.readAt <= RECENT_MILLIS ? source.reading : null);
    readAt = now;
  }

  Message about(String type) {
    return Message.of(type).with("line", number).with("track", track.id());
  }

  /** Tells one end how to make this connection. */
  Message opening(String type, Hub.Port port, String end) {
    if (end.equals(MediaServer.ID)) {
      return about(type).with("participant", otherEnd(end)).with("feed", feed);
    }
    if (path.isTunnel()) {
      return about(type).with("tunnel", true);
    }
    Message opening = about(type).with("ice", IceSettings.write(port.iceFor(end)));
    return isForwarded()
        ? opening.with("forwarded", true).with("sound", track.kind() == TrackKind.AUDIO)
        : opening;
  }
}
