package org.casement.room;

import java.util.List;
import java.util.Map;
import org.casement.room.api.Outage;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;

/** One participant as the roster has it. The host's id is {@link #HOST}. */
public record Member(
    String id,
    String name,
    boolean mayPublish,
    boolean asks,
    Outage outage,
    Map<String, String> attributes,
    List<Track> tracks) {
  public static final String HOST = "host";

  /** The one track that needs no leave. */
  static final String CHAT = "chat";

  /**
   * One publication.
   *
   * @param videoOnly whether its publisher has no exact lane
   * @param audience empty, or the one participant whom it is for
   */
  public record Track(
      String id,
      TrackKind kind,
      String name,
      Priority priority,
      PictureState state,
      boolean videoOnly,
      String audience) {
    static Track read(Message json) {
      return new Track(
          json.text("track"),
          json.choice("kind", TrackKind.class).orElse(TrackKind.DATA),
          Message.label(json.text("name"), "Track"),
          json.choice("priority", Priority.class).orElse(Priority.STANDARD),
          json.choice("state", PictureState.class).orElse(PictureState.LIVE),
          json.flag("videoOnly"),
          Message.label(json.text("audience"), ""));
    }

    Message into(Message json) {
      return json.with("track", id)
          .with("kind", kind)
          .with("name", name)
          .with("priority", priority)
          .with("state", state)
          .with("videoOnly", videoOnly)
          .with("audience", audience);
    }

    boolean isFor(String participant) {
      return audience.isEmpty() || audience.equals(participant);
    }

    public boolean isChat() {
      return kind == TrackKind.DATA && name.equals(CHAT);
    }
  }

  static Member read(Message json) {
    return new Member(
        json.text("participant"),
        Message.label(json.text("name"), "Guest"),
        json.flag("mayPublish"),
        json.flag("asks"),
        json.choice("outage", Outage.class).orElse(Outage.NONE),
        Attributes.read(json),
        json.list("tracks").stream()
            .filter(track -> track.choice("kind", TrackKind.class).isPresent())
            .map(Track::read)
            .toList());
  }

  Message toMessage() {
    return Attributes.write(Message.of("participant"), attributes)
        .with("participant", id)
        .with("name", name)
        .with("mayPublish", mayPublish)
        .with("asks", asks)
        .with("outage", outage)
        .with("tracks", tracks.stream().map(track -> track.into(Message.fields())).toList());
  }
}
