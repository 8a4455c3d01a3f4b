package org.casement.signaling.relay.server;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a relay's lobbies, and passes each member's presence messages to the other members.
 * Thread-safe.
 */
final class LobbyRegistry {
  /** Lets a cluster share the lobbies with its other nodes. */
  interface Listener {
    /** Called when a lobby gets its first member on this node. */
    default void opened(String id) {}

    /** Called when a lobby's last member on this node has left. */
    default void closed(String id) {}

    /** Called for each message from a member on this node. */
    default void received(String id, byte[] message) {}
  }

  private final Map<String, Set<LobbySocket>> lobbies = new ConcurrentHashMap<>();
  private volatile Listener listener = new Listener() {};

  void setListener(Listener next) {
    listener = next;
  }

  Set<String> ids() {
    return lobbies.keySet();
  }

  /** Adds a member, and returns how many the lobby then has. */
  synchronized int join(String id, LobbySocket member) {
    Set<LobbySocket> members = lobbies.computeIfAbsent(id, any -> ConcurrentHashMap.newKeySet());
    if (members.add(member) && members.size() == 1) {
      listener.opened(id);
    }
    return members.size();
  }

  synchronized void leave(String id, LobbySocket member) {
    Set<LobbySocket> members = lobbies.get(id);
    if (members != null && members.remove(member) && members.isEmpty()) {
      lobbies.remove(id);
      listener.closed(id);
    }
  }

  void broadcast(String id, LobbySocket from, byte[] message) {
    lobbies.getOrDefault(id, Set.of()).stream()
        .filter(member -> member != from)
        .forEach(member -> member.send(message));
    listener.received(id, message);
  }

  void broadcastFromOtherNode(String id, byte[] message) {
    lobbies.getOrDefault(id, Set.of()).forEach(member -> member.send(message));
  }
}
