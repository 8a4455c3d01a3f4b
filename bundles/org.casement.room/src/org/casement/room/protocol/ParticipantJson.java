package org.casement.room.protocol;

import java.util.LinkedHashMap;
import java.util.Map;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.Outage;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.model.Attributes;
import org.casement.room.model.Labels;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;

/** The JSON of participants, their tracks and their preferences, for {@link MessageCodec}. */
final class ParticipantJson {
  private ParticipantJson() {}

  /** Hundreds of guests may be waiting with one of these, so every field is bounded. */
  static Message.Join readJoin(JsonFields json) {
    return new Message.Join(
        Labels.clean(json.text("name"), "Guest"),
        Labels.clean(json.text("device"), "Unknown"),
        new Capabilities(!json.flag("noWebRtc"), json.flag("tunnelSound"), json.flag("offers")),
        json.flag("manual"),
        readProfile(json),
        QualityJson.readVerbosity(json),
        readAttributes(json),
        json.flag("exposed"));
  }

  static JsonFields writeJoin(JsonFields json, Message.Join join) {
    json.withAll(QualityJson.write(join.verbosity()))
        .withAll(write(join.profile()))
        .with("name", join.name())
        .with("manual", join.manual())
        .with("device", join.device());
    if (join.exposed()) {
      json.with("exposed", true);
    }
    if (!join.capabilities().webRtc()) {
      json.with("noWebRtc", true);
    }
    if (join.capabilities().tunnelSound()) {
      json.with("tunnelSound", true);
    }
    if (join.capabilities().offers()) {
      json.with("offers", true);
    }
    return join.attributes().isEmpty() ? json : json.withAll(writeAttributes(join.attributes()));
  }

  static BandwidthProfile readProfile(JsonFields json) {
    return new BandwidthProfile(
        json.choice("mode", BandwidthProfile.Mode.class).orElse(BandwidthProfile.DEFAULT.mode()),
        Math.max(0, json.number("maxKbps")));
  }

  static JsonFields write(BandwidthProfile profile) {
    return JsonFields.empty().with("mode", profile.mode()).with("maxKbps", profile.maxKbps());
  }

  /** Tracks of a kind that this version does not know are left out. */
  static ParticipantInfo readParticipant(JsonFields json) {
    return new ParticipantInfo(
        json.text("participant"),
        Labels.clean(json.text("name"), "Guest"),
        json.flag("mayPublish"),
        json.flag("asks"),
        json.choice("outage", Outage.class).orElse(Outage.NONE),
        readAttributes(json),
        json.list("tracks").stream()
            .filter(ParticipantJson::hasKnownKind)
            .map(ParticipantJson::readTrack)
            .toList());
  }

  static JsonFields write(ParticipantInfo info) {
    return writeAttributes(info.attributes())
        .with("participant", info.id())
        .with("name", info.name())
        .with("mayPublish", info.mayPublish())
        .with("asks", info.asksToPublish())
        .with("outage", info.outage())
        .with("tracks", info.tracks().stream().map(ParticipantJson::write).toList());
  }

  static JsonFields write(TrackInfo track) {
    return JsonFields.empty()
        .with("track", track.id())
        .with("kind", track.kind())
        .with("name", track.name())
        .with("priority", track.priority())
        .with("state", track.state())
        .with("videoOnly", track.videoOnly())
        .with("audience", track.audience());
  }

  static boolean hasKnownKind(JsonFields track) {
    return track.choice("kind", TrackKind.class).isPresent();
  }

  static TrackInfo readTrack(JsonFields json) {
    return new TrackInfo(
        json.text("track"),
        json.choice("kind", TrackKind.class).orElse(TrackKind.DATA),
        Labels.clean(json.text("name"), "Track"),
        json.choice("priority", Priority.class).orElse(Priority.STANDARD),
        json.choice("state", TrackState.class).orElse(TrackState.LIVE),
        json.flag("videoOnly"),
        Labels.clean(json.text("audience"), ""));
  }

  /** Attributes that are over the limits are left out. */
  static Map<String, String> readAttributes(JsonFields parent) {
    JsonFields json = parent.object("attributes");
    Map<String, String> all = new LinkedHashMap<>();
    json.keys().forEach(key -> all.put(key, json.text(key)));
    return Attributes.withinLimits(all);
  }

  static JsonFields writeAttributes(Map<String, String> attributes) {
    JsonFields json = JsonFields.empty();
    attributes.forEach(json::with);
    return JsonFields.empty().with("attributes", json);
  }
}
