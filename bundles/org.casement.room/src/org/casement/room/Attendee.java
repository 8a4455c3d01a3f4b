package org.casement.room;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.casement.room.api.ConnectionState;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.jspecify.annotations.Nullable;

/** What a seat knows of anyone in the room, itself included. */
abstract class Attendee implements Participant {
  private static final NetworkQuality BROKEN =
      new NetworkQuality(
          0,
          Arrays.stream(NetworkQuality.Flow.values())
              .collect(Collectors.toMap(flow -> flow, flow -> 0)),
          NetworkQuality.Cause.RECONNECTING,
          Map.of());

  final Seat seat;

  private volatile Member member;
  private volatile Outage outage = Outage.NONE;
  private volatile boolean gone;
  private volatile @Nullable NetworkQuality quality;
  private @Nullable NetworkQuality reported;

  Attendee(Seat seat, Member member) {
    this.seat = seat;
    this.member = member;
  }

  abstract int verbosity();

  final Member member() {
    return member;
  }

  final void become(Member next) {
    member = next;
  }

  void update(Member next) {
    Member before = member;
    member = next;
    if (before.mayPublish() != next.mayPublish() || before.asks() != next.asks()) {
      seat.tell(listener -> listener.participantChanged(this));
    }
    if (!before.attributes().equals(next.attributes())) {
      seat.tell(listener -> listener.attributesChanged(this));
    }
  }

  final void setOutage(Outage next) {
    if (next != outage) {
      outage = next;
      if (next == Outage.NONE) {
        seat.tell(listener -> listener.participantReconnected(this));
      } else {
        seat.tell(listener -> listener.participantReconnecting(this));
      }
      reviewQuality();
    }
  }

  final void report(NetworkQuality latest) {
    reported = latest;
    reviewQuality();
  }

  /** Level 0 is worked out here, since one who is cut off cannot be told so. */
  final void reviewQuality() {
    NetworkQuality whole = outage == Outage.NONE ? reported : BROKEN;
    NetworkQuality next = whole == null || verbosity() == 0 ? null : whole.at(verbosity());
    boolean changed = !Objects.equals(next, quality);
    quality = next;
    if (changed && next != null) {
      seat.tell(listener -> listener.networkQualityChanged(this, next));
    }
  }

  final void disconnect() {
    gone = true;
    outage = Outage.NONE;
  }

  @Override
  public final String id() {
    return member.id();
  }

  @Override
  public final String name() {
    return member.name();
  }

  @Override
  public final boolean mayPublish() {
    return member.mayPublish();
  }

  @Override
  public final boolean asksToPublish() {
    return member.asks();
  }

  @Override
  public final Map<String, String> attributes() {
    return member.attributes();
  }

  @Override
  public final ConnectionState state() {
    return gone
        ? ConnectionState.DISCONNECTED
        : outage == Outage.NONE ? ConnectionState.CONNECTED : ConnectionState.RECONNECTING;
  }

  @Override
  public final Outage outage() {
    return outage;
  }

  @Override
  public final Optional<NetworkQuality> networkQuality() {
    return Optional.ofNullable(quality);
  }
}
