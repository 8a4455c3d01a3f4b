package org.casement.devices;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.room.api.ConnectionState;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;

/** What the fake host and the fake guests have in common. */
abstract class FakeParticipant implements Participant {
  private final String id;
  private final String name;
  private final Map<String, String> attributes = new HashMap<>();

  FakeParticipant(String id, String name) {
    this.id = id;
    this.name = name;
  }

  public void setAttribute(String key, String value) {
    attributes.compute(key, (any, old) -> value.isEmpty() ? null : value);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, String> attributes() {
    return attributes;
  }

  @Override
  public boolean mayPublish() {
    return true;
  }

  @Override
  public boolean asksToPublish() {
    return false;
  }

  @Override
  public ConnectionState state() {
    return ConnectionState.CONNECTED;
  }

  @Override
  public Outage outage() {
    return Outage.NONE;
  }

  @Override
  public Optional<NetworkQuality> networkQuality() {
    return Optional.empty();
  }

  static final class Guest extends FakeParticipant implements RemoteParticipant {
    Guest(String id, String name) {
      super(id, name);
    }

    @Override
    public List<RemotePublication> publications() {
      return List.of();
    }

    @Override
    public void addListener(ParticipantListener listener) {}

    @Override
    public void removeListener(ParticipantListener listener) {}
  }
}
