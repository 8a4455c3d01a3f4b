package org.casement.devices;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.Room;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Door;
import org.casement.tool.Pass;

/** A host's desk and door. It records what a session does, and runs tasks when the test says so. */
final class FakeDesk implements Desk, Door {
  final FakeRoom room = new FakeRoom();
  final List<String> events = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  List<Action> actions = List.of();
  List<Pass> accepted = List.of();

  private final Deque<Runnable> immediate = new ArrayDeque<>();
  private final List<Runnable> timers = new ArrayList<>();

  /** Returns the pass of the guest with this two-character id. */
  static Pass passOf(String participant) {
    return new Pass(participant + "k".repeat(41), "r".repeat(43) + "." + "s".repeat(43));
  }

  void runTasks() {
    while (!immediate.isEmpty()) {
      immediate.remove().run();
    }
  }

  void fireTimers() {
    immediate.addAll(timers);
    timers.clear();
    runTasks();
  }

  @Override
  public Room room() {
    return room;
  }

  @Override
  public Optional<Door> door() {
    return Optional.of(this);
  }

  @Override
  public void offer(List<Action> offered) {
    actions = offered;
  }

  @Override
  public void sign(String text) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void announce(String event, Map<String, String> fields, String sentence) {
    events.add(event);
  }

  @Override
  public void warn(String sentence) {
    warnings.add(sentence);
  }

  @Override
  public void later(long millis, Runnable task) {
    (millis == 0 ? immediate : timers).add(task);
  }

  @Override
  public CompletableFuture<String> keyOf(String participant) {
    return issue(participant).thenApply(Pass::key);
  }

  @Override
  public CompletableFuture<Pass> issue(String participant) {
    return CompletableFuture.completedFuture(passOf(participant));
  }

  @Override
  public CompletableFuture<String> bookmark(Pass pass) {
    return CompletableFuture.completedFuture("link");
  }

  @Override
  public void honour(List<Pass> passes) {
    accepted = passes;
  }
}
