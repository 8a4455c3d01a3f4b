package org.casement.signaling.relay.server;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A relay's lobbies, and their members. Thread-safe. */
final class LobbyHall {
  private record Sharing(
      Consumer<String> opened, Consumer<String> closed, BiConsumer<String, byte[]> said) {}

  private final Map<String, Set<LobbySocket>> lobbies = new ConcurrentHashMap<>();
  private volatile Sharing sharing = new Sharing(id -> {}, id -> {}, (id, card) -> {});

  /** For other nodes, whose members are in the same lobbies. */
  void share(Consumer<String> opened, Consumer<String> closed, BiConsumer<String, byte[]> said) {
    sharing = new Sharing(opened, closed, said);
  }

  Set<String> ids() {
    return lobbies.keySet();
  }

  /** Returns how many members it has now. */
  synchronized int enter(String id, LobbySocket member) {
    Set<LobbySocket> members = lobbies.computeIfAbsent(id, any -> ConcurrentHashMap.newKeySet());
    if (members.add(member) && members.size() == 1) {
      sharing.opened.accept(id);
    }
    return members.size();
  }

  synchronized void leave(String id, LobbySocket member) {
    Set<LobbySocket> members = lobbies.get(id);
    if (members != null && members.remove(member) && members.isEmpty()) {
      lobbies.remove(id);
      sharing.closed.accept(id);
    }
  }

  void say(String id, LobbySocket from, byte[] card) {
    lobbies.getOrDefault(id, Set.of()).stream()
        .filter(member -> member != from)
        .forEach(member -> member.send(card));
    sharing.said.accept(id, card);
  }

  void deliver(String id, byte[] card) {
    lobbies.getOrDefault(id, Set.of()).forEach(member -> member.send(card));
  }
}
