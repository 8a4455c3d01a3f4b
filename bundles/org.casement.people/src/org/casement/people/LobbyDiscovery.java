package org.casement.people;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.encryption.TeamKey;
import org.casement.room.protocol.JsonFields;
import org.casement.signaling.Lobbies;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;

/** Discovers people through encrypted announcements in a team's lobby on a relay or broker. */
final class LobbyDiscovery implements Discovery, Wire.Listener {
  private final Lobbies backend;
  private final TeamKey key;
  private final Discovery.Listener listener;
  private final Wire wire;

  /**
   * The highest sequence number from each sender. It stops a server from making someone reappear by
   * replaying an old announcement.
   */
  private final Map<String, Long> lastSequences = new ConcurrentHashMap<>();

  private volatile @Nullable String closedBecause;
  private String id = "";
  private long number;

  LobbyDiscovery(Lobbies backend, String location, TeamKey key, Discovery.Listener listener)
      throws SignalingException {
    this.backend = backend;
    this.key = key;
    this.listener = listener;
    wire = backend.enter(location, key.lobbyId(), this);
  }

  @Override
  public void announce(String name, CallEndpoint endpoint) throws SignalingException {
    String cause = closedBecause;
    if (cause != null) {
      throw new SignalingException(cause);
    }
    id = endpoint.id();
    send(JsonFields.of("here").with("name", name).with("bell", endpoint.link(endpoint.entrance())));
  }

  @Override
  public boolean uses(Lobbies candidate) {
    return backend == candidate;
  }

  @Override
  public void close() {
    send(JsonFields.of("gone"));
    wire.close();
  }

  @Override
  public void received(byte[] sealed) {
    for (JsonFields announcement : key.open(sealed).map(JsonFields::parse).orElse(List.of())) {
      String announcerId = announcement.text("id");
      long sequence =
          announcement.text("number").matches("\\d{1,18}")
              ? Long.parseLong(announcement.text("number"))
              : 0;
      if (sequence > lastSequences.getOrDefault(announcerId, 0L)) {
        lastSequences.put(announcerId, sequence);
        Person.announced(announcement.text("name"), announcement.text("bell"), true)
            .ifPresentOrElse(
                person -> listener.seen(announcerId, person), () -> listener.gone(announcerId));
      }
    }
  }

  @Override
  public void closed(String cause) {
    closedBecause = cause;
  }

  private void send(JsonFields announcement) {
    wire.send(
        key.seal(announcement.with("id", id).with("number", Long.toString(++number)).bytes()));
  }
}
