package org.casement.room;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.Place;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;

/** A local track, and its lines to subscribers. Its own state belongs to the room's thread. */
final class Outlet implements LocalPublication {
  final TrackRequest request;
  final Feeder feeder;
  final CompletableFuture<LocalPublication> accepted;

  private final LocalMember owner;
  private final Fittings fittings;
  private final Map<Integer, Spout> spouts = new HashMap<>();
  private volatile Member.Track entry;
  private Priority priority;
  private boolean enabled = true;
  private List<Object> told;

  Outlet(
      LocalMember owner,
      Fittings fittings,
      String id,
      TrackRequest request,
      Feeder feeder,
      CompletableFuture<LocalPublication> accepted) {
    this.owner = owner;
    this.fittings = fittings;
    this.request = request;
    this.feeder = feeder;
    this.accepted = accepted;
    priority = request.priority();
    entry =
        new Member.Track(
            id, request.kind(), "", priority, PictureState.LIVE, false, request.audience());
    told = List.of(source(), true);
  }

  Member.Track entry() {
    return entry;
  }

  void enable(boolean on) {
    enabled = on;
    feeder.setEnabled(on);
  }

  /** Tells the hub of the track, if it has changed, in a message of this type. */
  void announce(String type) {
    PictureState state =
        !enabled
            ? PictureState.PAUSED
            : feeder.isHidden() ? PictureState.HIDDEN : PictureState.LIVE;
    var now =
        new Member.Track(
            id(),
            kind(),
            Message.label(request.name().isEmpty() ? feeder.title() : request.name(), "Track"),
            priority,
            state,
            false,
            request.audience());
    if (!now.equals(entry)) {
      entry = now;
      fittings.hub().accept(now.into(Message.of(type)));
    }
  }

  /** Whether its source or its being enabled has changed since the last call. */
  boolean takeChange() {
    List<Object> before = told;
    told = List.of(source(), enabled);
    return !told.equals(before);
  }

  void receive(Message message) {
    int line = message.number("line");
    Spout spout = spouts.get(line);
    if (message.type().equals("serve")
        && message.text("track").equals(id())
        && kind() != TrackKind.DATA) {
      spouts
          .computeIfAbsent(line, any -> new Spout(fittings, message, kind(), feeder))
          .serve(message);
    } else if (spout != null && message.type().equals("hangUp")) {
      spouts.remove(line);
      spout.close();
    }
  }

  void close() {
    spouts.values().forEach(Spout::close);
    spouts.clear();
    feeder.close();
  }

  @Override
  public String id() {
    return entry.id();
  }

  @Override
  public String name() {
    return entry.name();
  }

  @Override
  public TrackKind kind() {
    return entry.kind();
  }

  @Override
  public String audience() {
    return request.audience();
  }

  @Override
  public String source() {
    return feeder instanceof Presentation picture
        ? picture.capture().info().id()
        : request.source();
  }

  @Override
  public Optional<Place> place() {
    return feeder instanceof Presentation picture ? picture.capture().place() : Optional.empty();
  }

  @Override
  public Priority priority() {
    return entry.priority();
  }

  @Override
  public boolean isEnabled() {
    return entry.state() != PictureState.PAUSED;
  }

  @Override
  public void setEnabled(boolean on) {
    fittings.loop().post(() -> enable(on));
  }

  @Override
  public void setPriority(Priority next) {
    Objects.requireNonNull(next);
    fittings.loop().post(() -> priority = next);
  }

  @Override
  public void send(String message) {
    if (kind() != TrackKind.DATA || message.length() > LONGEST_MESSAGE) {
      throw new IllegalArgumentException(
          "Only a data track sends messages, of up to " + LONGEST_MESSAGE + " characters.");
    }
    fittings.post(Message.of("data").with("track", id()).with("text", message));
  }

  @Override
  public void unpublish() {
    fittings.loop().post(() -> owner.unpublish(this));
  }
}
