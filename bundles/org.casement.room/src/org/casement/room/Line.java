package org.casement.room;

import org.casement.quality.Reading;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.jspecify.annotations.Nullable;

/** One subscription, as the hub knows it. */
final class Line {
  final String publisher;
  final String subscriber;
  final Path path;
  Member.Track track;

  /** Each connection that is tried has a new one, so that word of an earlier one is ignored. */
  int number;

  /** The number of the connection that is on trial beside a tunnel, or 0. */
  int trial;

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

  String otherEnd(String member) {
    return member.equals(publisher) ? subscriber : publisher;
  }

  Message about(String type) {
    return Message.of(type).with("line", number).with("track", track.id());
  }

  /** Tells one end how to make this connection. */
  Message opening(String type, Hub.Port port, String end) {
    return path.isTunnel()
        ? about(type).with("tunnel", true)
        : about(type).with("ice", IceSettings.write(port.iceFor(end)));
  }
}
