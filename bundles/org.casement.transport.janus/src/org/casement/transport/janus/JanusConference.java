package org.casement.transport.janus;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.casement.transport.Conference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Maps one Casement room's participants and connections to a VideoRoom on Janus. */
@SuppressWarnings("FutureReturnValueIgnored") // Outcomes go to the listener.
final class JanusConference implements Conference {
  private static final Logger LOG = LoggerFactory.getLogger(JanusConference.class);

  private final JanusSession session;
  private final VideoRoom room;
  private final Supplier<JanusSession> newSession;
  private final Listener listener;
  private final Map<String, CompletableFuture<VideoRoom.Member>> members = new HashMap<>();
  private final Map<Integer, PeerHandle> handles = new HashMap<>();

  JanusConference(
      JanusSession session, VideoRoom room, Supplier<JanusSession> newSession, Listener listener) {
    this.session = session;
    this.room = room;
    this.newSession = newSession;
    this.listener = listener;
  }

  @Override
  public void admit(String participant) {
    members.computeIfAbsent(participant, any -> room.admit());
  }

  @Override
  public void remove(String participant) {
    Optional.ofNullable(members.remove(participant))
        .ifPresent(member -> member.thenAccept(room::remove));
  }

  @Override
  public void publish(int connectionId, String participant) {
    open(connectionId, participant);
  }

  @Override
  public void subscribe(int connectionId, String participant, int feed) {
    handle(feed).ifPresent(publisher -> open(connectionId, participant).subscribeTo(publisher));
  }

  @Override
  public void negotiate(int connectionId, String json) {
    handle(connectionId).ifPresent(handle -> handle.negotiate(Json.parse(json)));
  }

  @Override
  public void setPaused(int connectionId, boolean paused) {
    handle(connectionId).ifPresent(handle -> handle.setPaused(paused));
  }

  @Override
  public void hangUp(int connectionId) {
    Optional.ofNullable(handles.remove(connectionId)).ifPresent(PeerHandle::close);
  }

  /**
   * Destroys the VideoRoom. Janus keeps it even after our session has broken, so a new session is
   * opened if necessary.
   */
  @Override
  public void close() {
    try {
      JanusSession live = session.ended.isDone() ? newSession.get() : session;
      room.destroy(live).whenComplete((done, failure) -> live.end("the room was closed")).join();
    } catch (CompletionException e) {
      LOG.debug("The room could not be destroyed on Janus", e);
    }
  }

  private PeerHandle open(int connectionId, String participant) {
    var handle =
        new PeerHandle(
            session,
            room,
            connectionId,
            Objects.requireNonNull(members.get(participant)),
            listener);
    handles.put(connectionId, handle);
    return handle;
  }

  private Optional<PeerHandle> handle(int connectionId) {
    return Optional.ofNullable(handles.get(connectionId));
  }
}
