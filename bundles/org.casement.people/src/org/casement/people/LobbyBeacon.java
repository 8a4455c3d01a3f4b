package org.casement.people;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.encryption.TeamKey;
import org.casement.room.Message;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;

/** Sealed cards in a team's lobby on a relay or broker. */
final class LobbyBeacon implements Beacon, Wire.Listener {
  private final Lobbies backend;
  private final TeamKey key;
  private final Beacon.Listener listener;
  private final Wire wire;

  /** A server that repeats an old card brings nobody back. */
  private final Map<String, Long> latest = new ConcurrentHashMap<>();

  private volatile @Nullable String closedBecause;
  private String id = "";
  private long number;

  LobbyBeacon(Lobbies backend, String location, TeamKey key, Beacon.Listener listener)
      throws SignalingException {
    this.backend = backend;
    this.key = key;
    this.listener = listener;
    wire = backend.enter(location, key.lobbyId(), this);
  }

  @Override
  public void announce(String name, Doorbell bell) throws SignalingException {
    String cause = closedBecause;
    if (cause != null) {
      throw new SignalingException(cause);
    }
    id = bell.id();
    send(Message.of("here").with("name", name).with("bell", bell.link(bell.entrance())));
  }

  @Override
  public boolean uses(Lobbies candidate) {
    return backend == candidate;
  }

  @Override
  public void close() {
    send(Message.of("gone"));
    wire.close();
  }

  @Override
  public void received(byte[] sealed) {
    for (Message card : key.open(sealed).map(Message::parse).orElse(List.of())) {
      String announcer = card.text("id");
      long cardNumber =
          card.text("number").matches("\\d{1,18}") ? Long.parseLong(card.text("number")) : 0;
      if (cardNumber > latest.getOrDefault(announcer, 0L)) {
        latest.put(announcer, cardNumber);
        Person.announced(card.text("name"), card.text("bell"), true)
            .ifPresentOrElse(
                person -> listener.seen(announcer, person), () -> listener.gone(announcer));
      }
    }
  }

  @Override
  public void closed(String cause) {
    closedBecause = cause;
  }

  private void send(Message card) {
    wire.send(key.seal(card.with("id", id).with("number", Long.toString(++number)).bytes()));
  }
}
