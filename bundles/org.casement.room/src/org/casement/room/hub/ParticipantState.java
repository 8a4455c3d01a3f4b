package org.casement.room.hub;

import java.util.LinkedHashMap;
import java.util.Map;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.casement.room.protocol.Capabilities;
import org.casement.room.protocol.RateLimiter;

/** The hub's mutable state of one participant. */
final class ParticipantState {
  final String id;
  final String name;
  final Map<String, TrackInfo> tracks = new LinkedHashMap<>();
  final RateLimiter changeLimit = new RateLimiter(1);
  final RateLimiter dataLimit = new RateLimiter(1);
  final RateLimiter signalLimit = new RateLimiter(3);
  final RateLimiter offerLimit = new RateLimiter(1);
  final PrivateTracks privateTracks;
  Map<String, String> attributes = Map.of();
  Capabilities capabilities = Capabilities.ALL;
  boolean autoSubscribe;
  boolean mayPublish;
  boolean asksToPublish;
  boolean hasUnannouncedChange;
  Outage outage = Outage.NONE;
  int lastTrackNumber;

  ParticipantState(String id, String name) {
    this.id = id;
    this.name = name;
    privateTracks = new PrivateTracks(id, tracks::containsKey);
  }

  boolean isHost() {
    return id.equals(ParticipantInfo.HOST);
  }

  boolean publishesVideo() {
    return tracks.values().stream().anyMatch(track -> track.kind() == TrackKind.VIDEO);
  }

  ParticipantInfo info() {
    return seenBy(id);
  }

  /** This participant without the private tracks that are not for {@code reader}. */
  ParticipantInfo seenBy(String reader) {
    return new ParticipantInfo(
        id,
        name,
        mayPublish,
        asksToPublish,
        outage,
        privateTracks.isEmpty() ? attributes : privateTracks.filter(attributes, reader),
        tracks.values().stream()
            .filter(track -> reader.equals(id) || track.isFor(reader))
            .toList());
  }
}
