package org.casement.transport.janus;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.casement.transport.Conference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Maps one Casement room's participants and connections to a VideoRoom on Janus. */
final class JanusConference implements Conference {
  private static final Logger LOG = LoggerFactory.getLogger(JanusConference.class);

  private final JanusSession session;
  private final VideoRoom room;
  private final Supplier<JanusSession> newSession;
  private final Listener listener;
  private final Map<Integer, PeerHandle> handles = new HashMap<>();

  JanusConference(
      JanusSession session, VideoRoom room, Supplier<JanusSession> newSession, Listener listener) {
    this.session = session;
    this.room = room;
    this.newSession = newSession;
    this.listener = listener;
  }

  /** Janus need not know participants, because the host makes each request for them. */
  @Override
  public void admit(String participant) {}

  @Override
  public void remove(String participant) {
    handles.entrySet().stream()
        .filter(entry -> entry.getValue().participant.equals(participant))
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::hangUp);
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
    var handle = new PeerHandle(session, room, connectionId, participant, listener);
    handles.put(connectionId, handle);
    return handle;
  }

  private Optional<PeerHandle> handle(int connectionId) {
    return Optional.ofNullable(handles.get(connectionId));
  }
}
