package org.casement.room.participant;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.casement.room.api.ConnectionState;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.casement.room.model.Labels;
import org.casement.room.model.ParticipantInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the local participant and the remote ones have in common. */
abstract class BaseParticipant implements Participant {
  private static final Logger LOG = LoggerFactory.getLogger(BaseParticipant.class);
  private static final NetworkQuality RECONNECTING_QUALITY =
      new NetworkQuality(
          0,
          Arrays.stream(NetworkQuality.Flow.values())
              .collect(Collectors.toMap(flow -> flow, flow -> 0)),
          NetworkQuality.Cause.RECONNECTING,
          Map.of());

  final RoomModel room;

  private volatile ParticipantInfo info;
  private volatile Outage outage = Outage.NONE;
  private volatile boolean gone;
  private volatile @Nullable NetworkQuality quality;
  private @Nullable NetworkQuality reported;

  BaseParticipant(RoomModel room, ParticipantInfo info) {
    this.room = room;
    this.info = info;
  }

  /** How much of this participant's network quality the user has asked for. */
  abstract int verbosity();

  final ParticipantInfo info() {
    return info;
  }

  /** Replaces the state without notifying listeners. */
  final void setInfo(ParticipantInfo next) {
    info = next;
  }

  void update(ParticipantInfo next) {
    ParticipantInfo before = info;
    info = next;
    if (before.mayPublish() != next.mayPublish()
        || before.asksToPublish() != next.asksToPublish()) {
      room.notifyListeners(listener -> listener.participantChanged(this));
    }
    if (!before.attributes().equals(next.attributes())) {
      room.notifyListeners(listener -> listener.attributesChanged(this));
    }
  }

  final void setOutage(Outage next) {
    if (next != outage) {
      outage = next;
      if (next == Outage.NONE) {
        LOG.info("Participant {} has reconnected", loggedId());
        room.notifyListeners(listener -> listener.participantReconnected(this));
      } else {
        LOG.info(
            "Participant {} is reconnecting (lost: {})",
            loggedId(),
            next.name().toLowerCase(Locale.ROOT));
        room.notifyListeners(listener -> listener.participantReconnecting(this));
      }
      updateQuality();
    }
  }

  final void setQuality(NetworkQuality latest) {
    reported = latest;
    updateQuality();
  }

  /** Level 0 is derived here, because the hub cannot reach a participant who is cut off. */
  final void updateQuality() {
    NetworkQuality full = outage == Outage.NONE ? reported : RECONNECTING_QUALITY;
    NetworkQuality next = full == null || verbosity() == 0 ? null : full.at(verbosity());
    boolean changed = !Objects.equals(next, quality);
    quality = next;
    if (changed && next != null) {
      room.notifyListeners(listener -> listener.networkQualityChanged(this, next));
    }
  }

  /** On a guest, ids come from the host and could be any text. */
  private String loggedId() {
    return Labels.clean(id(), "?");
  }

  final void disconnect() {
    gone = true;
    outage = Outage.NONE;
  }

  @Override
  public final String id() {
    return info.id();
  }

  @Override
  public final String name() {
    return info.name();
  }

  @Override
  public final boolean mayPublish() {
    return info.mayPublish();
  }

  @Override
  public final boolean asksToPublish() {
    return info.asksToPublish();
  }

  @Override
  public final Map<String, String> attributes() {
    return info.attributes();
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
