package org.casement.transport.janus;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.casement.transport.Conference;
import org.slf4j.LoggerFactory;

/** A room's participants and lines on one Janus. */
@SuppressWarnings("FutureReturnValueIgnored") // Outcomes go to the listener.
final class JanusConference implements Conference {
  private final Api api;
  private final VideoRoom room;
  private final Supplier<Api> anotherSession;
  private final Listener listener;
  private final Map<String, CompletableFuture<VideoRoom.Member>> members = new HashMap<>();
  private final Map<Integer, Leg> legs = new HashMap<>();

  JanusConference(Api api, VideoRoom room, Supplier<Api> anotherSession, Listener listener) {
    this.api = api;
    this.room = room;
    this.anotherSession = anotherSession;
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
  public void publish(int line, String participant) {
    open(line, participant);
  }

  @Override
  public void subscribe(int line, String participant, int feed) {
    leg(feed).ifPresent(publisher -> open(line, participant).subscribeTo(publisher));
  }

  @Override
  public void negotiate(int line, String json) {
    leg(line).ifPresent(leg -> leg.negotiate(Json.parse(json)));
  }

  @Override
  public void setPaused(int line, boolean paused) {
    leg(line).ifPresent(leg -> leg.setPaused(paused));
  }

  @Override
  public void hangUp(int line) {
    Optional.ofNullable(legs.remove(line)).ifPresent(Leg::close);
  }

  /** Janus keeps a room until it is told otherwise, even if our session has broken. */
  @Override
  public void close() {
    try {
      Api session = api.ended.isDone() ? anotherSession.get() : api;
      room.destroy(session).whenComplete((done, failure) -> session.lose()).join();
    } catch (CompletionException e) {
      LoggerFactory.getLogger(JanusConference.class)
          .debug("The room stays on Janus, or went with it", e);
    }
  }

  private Leg open(int line, String participant) {
    var leg = new Leg(api, room, line, Objects.requireNonNull(members.get(participant)), listener);
    legs.put(line, leg);
    return leg;
  }

  private Optional<Leg> leg(int line) {
    return Optional.ofNullable(legs.get(line));
  }
}
