package org.casement.room.participant;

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
import org.casement.room.media.MediaContext;
import org.casement.room.media.TrackSender;
import org.casement.room.media.TrackSource;
import org.casement.room.media.VideoSource;
import org.casement.room.model.Labels;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.Message;

/**
 * One of this participant's tracks, with a sender for each subscriber. Its state belongs to the
 * room's thread.
 */
final class LocalPublicationModel implements LocalPublication {
  final TrackRequest request;
  final TrackSource trackSource;
  final CompletableFuture<LocalPublication> accepted;

  private final LocalParticipantModel owner;
  private final MediaContext context;
  private final Map<Integer, TrackSender> senders = new HashMap<>();
  private volatile TrackInfo info;
  private Priority priority;
  private boolean enabled = true;
  private List<Object> lastReported;

  LocalPublicationModel(
      LocalParticipantModel owner,
      MediaContext context,
      String id,
      TrackRequest request,
      TrackSource trackSource,
      CompletableFuture<LocalPublication> accepted) {
    this.owner = owner;
    this.context = context;
    this.request = request;
    this.trackSource = trackSource;
    this.accepted = accepted;
    priority = request.priority();
    info =
        new TrackInfo(id, request.kind(), "", priority, TrackState.LIVE, false, request.audience());
    lastReported = List.of(origin(), true);
  }

  TrackInfo info() {
    return info;
  }

  void enable(boolean on) {
    enabled = on;
    trackSource.setEnabled(on);
  }

  void sendPublish() {
    refreshInfo();
    context.hub().accept(new Message.Publish(info, true));
  }

  /** Sends nothing if the track is unchanged. */
  void sendUpdate() {
    if (refreshInfo()) {
      context.hub().accept(new Message.Update(info));
    }
  }

  /** Returns whether anything has changed. */
  private boolean refreshInfo() {
    TrackState state =
        !enabled ? TrackState.PAUSED : trackSource.isHidden() ? TrackState.HIDDEN : TrackState.LIVE;
    var now =
        new TrackInfo(
            id(),
            kind(),
            Labels.clean(request.name().isEmpty() ? trackSource.title() : request.name(), "Track"),
            priority,
            state,
            false,
            request.audience());
    boolean changed = !now.equals(info);
    info = now;
    return changed;
  }

  /** Whether the track has had a new source, or been enabled or disabled, since the last call. */
  boolean takeChange() {
    List<Object> before = lastReported;
    lastReported = List.of(origin(), enabled);
    return !lastReported.equals(before);
  }

  /** Another provider may open the same id, and give the picture another place or none. */
  private Object origin() {
    return trackSource instanceof VideoSource picture ? picture.capture() : source();
  }

  /** Sets a subscriber's rate, and connects to it if the connection is new. */
  void serve(Message.Serve serve) {
    if (kind() != TrackKind.DATA) {
      senders
          .computeIfAbsent(
              serve.connection().id(),
              any -> new TrackSender(context, serve.connection(), kind(), trackSource))
          .setRate(serve.kbps());
    }
  }

  void disconnect(int connectionId) {
    Optional.ofNullable(senders.remove(connectionId)).ifPresent(TrackSender::close);
  }

  void close() {
    senders.values().forEach(TrackSender::close);
    senders.clear();
    trackSource.close();
  }

  @Override
  public String id() {
    return info.id();
  }

  @Override
  public String name() {
    return info.name();
  }

  @Override
  public TrackKind kind() {
    return info.kind();
  }

  @Override
  public String audience() {
    return request.audience();
  }

  @Override
  public String source() {
    return trackSource instanceof VideoSource picture
        ? picture.capture().info().id()
        : request.source();
  }

  @Override
  public Optional<Place> place() {
    return trackSource instanceof VideoSource picture
        ? picture.capture().place()
        : Optional.empty();
  }

  @Override
  public Optional<String> handle() {
    return trackSource instanceof VideoSource picture
        ? picture.capture().handle()
        : Optional.empty();
  }

  @Override
  public Priority priority() {
    return info.priority();
  }

  @Override
  public boolean isEnabled() {
    return info.state() != TrackState.PAUSED;
  }

  @Override
  public void setEnabled(boolean on) {
    context.loop().post(() -> enable(on));
  }

  @Override
  public void setPriority(Priority next) {
    Objects.requireNonNull(next);
    context.loop().post(() -> priority = next);
  }

  @Override
  public void send(String message) {
    if (kind() != TrackKind.DATA || message.length() > LONGEST_MESSAGE) {
      throw new IllegalArgumentException(
          "Only a data track sends messages, of up to " + LONGEST_MESSAGE + " characters.");
    }
    context.post(new Message.Data(id(), message));
  }

  @Override
  public void unpublish() {
    context.loop().post(() -> owner.unpublish(this));
  }
}
