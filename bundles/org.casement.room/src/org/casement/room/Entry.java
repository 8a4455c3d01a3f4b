package org.casement.room;

import java.util.LinkedHashMap;
import java.util.Map;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;

/** One participant, as the hub knows it. */
final class Entry {
  final String id;
  final String name;
  final Map<String, Member.Track> tracks = new LinkedHashMap<>();
  final Bucket changes = new Bucket(1);
  final Bucket texts = new Bucket(1);
  final Bucket signals = new Bucket(3);
  final PrivateTracks privateTracks;
  Map<String, String> attributes = Map.of();
  boolean automatic;
  boolean mayPublish;
  boolean asks;
  boolean untold;
  Outage outage = Outage.NONE;
  int lastTrack;

  Entry(String id, String name) {
    this.id = id;
    this.name = name;
    privateTracks = new PrivateTracks(id, tracks::containsKey);
  }

  boolean isHost() {
    return id.equals(Member.HOST);
  }

  boolean presents() {
    return tracks.values().stream().anyMatch(track -> track.kind() == TrackKind.VIDEO);
  }

  Member member() {
    return seenBy(id);
  }

  Member seenBy(String reader) {
    return new Member(
        id,
        name,
        mayPublish,
        asks,
        outage,
        privateTracks.isEmpty() ? attributes : privateTracks.filter(attributes, reader),
        tracks.values().stream()
            .filter(track -> reader.equals(id) || track.isFor(reader))
            .toList());
  }
}
