package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/**
 * One member of a lobby, whose messages go to all the others. Jetty needs the class to be public.
 */
public final class LobbySocket extends Session.Listener.AbstractAutoDemanding {
  private static final int LARGEST_MESSAGE = 2_048;
  private static final int MOST_MEMBERS = 500;
  private static final long LEAST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Map<String, Set<LobbySocket>> lobbies;
  private final String id;
  private long nextAt = System.nanoTime() - 5 * LEAST_GAP_NANOS;

  LobbySocket(Map<String, Set<LobbySocket>> lobbies, String id) {
    this.lobbies = lobbies;
    this.id = id;
  }

  @Override
  public void onWebSocketOpen(Session session) {
    super.onWebSocketOpen(session);
    session.setMaxBinaryMessageSize(LARGEST_MESSAGE);
    Set<LobbySocket> members =
        lobbies.compute(
            id,
            (key, old) -> {
              Set<LobbySocket> all = old == null ? ConcurrentHashMap.newKeySet() : old;
              all.add(this);
              return all;
            });
    if (members.size() > MOST_MEMBERS) {
      session.close(StatusCode.TRY_AGAIN_LATER, "The lobby is full", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    long now = System.nanoTime();
    if (now >= nextAt) {
      nextAt = Math.max(nextAt, now - 5 * LEAST_GAP_NANOS) + LEAST_GAP_NANOS;
      ByteBuffer copy = ByteBuffer.allocate(payload.remaining()).put(payload).flip();
      lobbies.getOrDefault(id, Set.of()).stream()
          .filter(member -> member != this)
          .forEach(member -> member.getSession().sendBinary(copy.slice(), Callback.NOOP));
    }
    callback.succeed();
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    leave();
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    leave();
    callback.succeed();
  }

  private void leave() {
    lobbies.computeIfPresent(
        id, (key, members) -> members.remove(this) && members.isEmpty() ? null : members);
  }
}
