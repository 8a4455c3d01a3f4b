package org.casement.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.Room;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Door;
import org.casement.tool.Pass;

/** Records what a session shows to the user. */
final class FakeDesk implements Desk {
  final FakeRoom room = new FakeRoom();
  final List<String> events = new ArrayList<>();
  String sign = "";
  boolean isHost = true;

  @Override
  public Room room() {
    return room;
  }

  @Override
  public Optional<Door> door() {
    return isHost ? Optional.of(new UnusedDoor()) : Optional.empty();
  }

  @Override
  public void sign(String text) {
    sign = text;
  }

  @Override
  public void announce(String event, Map<String, String> fields, String sentence) {
    events.add(event + " " + fields.get("participant") + " " + fields.get("name"));
  }

  @Override
  public void offer(List<Action> actions) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void warn(String sentence) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void later(long millis, Runnable task) {
    throw new UnsupportedOperationException();
  }

  private static final class UnusedDoor implements Door {
    @Override
    public CompletableFuture<String> keyOf(String participant) {
      throw new UnsupportedOperationException();
    }

    @Override
    public CompletableFuture<Pass> issue(String participant) {
      throw new UnsupportedOperationException();
    }

    @Override
    public CompletableFuture<String> bookmark(Pass pass) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void honour(List<Pass> passes) {
      throw new UnsupportedOperationException();
    }
  }
}
