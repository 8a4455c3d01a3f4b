package org.casement.room.tools;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.casement.room.api.Room;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState;
import org.casement.tool.Door;
import org.casement.tool.Tool;

/** The tools that are running in one room. Use it on the room's thread. */
public final class ToolRegistry {
  private final Map<Tool, ToolRunner> runners = new LinkedHashMap<>();
  private final Room room;
  private final RoomLoop loop;
  private final Function<Tool, Optional<Door>> doors;
  private boolean closed;

  public ToolRegistry(Room room, RoomLoop loop, Function<Tool, Optional<Door>> doors) {
    this.loop = loop;
    this.room = room;
    this.doors = doors;
  }

  public void add(Tool tool) {
    if (!closed && !runners.containsKey(tool)) {
      runners.put(
          tool,
          new ToolRunner(
              tool, room, loop, doors.apply(tool), how -> loop.post(() -> stopFailed(tool, how))));
    }
  }

  /** Completes once the tool's session has closed, or after a timeout. */
  public CompletableFuture<?> remove(Tool tool) {
    ToolRunner runner = runners.remove(tool);
    return runner == null ? CompletableFuture.completedFuture(null) : runner.close();
  }

  public CompletableFuture<?> close() {
    closed = true;
    return CompletableFuture.allOf(
        List.copyOf(runners.keySet()).stream()
            .map(this::remove)
            .toArray(CompletableFuture<?>[]::new));
  }

  public void tick() {
    runners.values().forEach(ToolRunner::tick);
  }

  public List<ToolRunner> runners() {
    return List.copyOf(runners.values());
  }

  public RoomState.Tools state() {
    return new RoomState.Tools(
        runners.values().stream().flatMap(runner -> runner.actions.stream()).toList(),
        runners.values().stream()
            .map(runner -> runner.sign)
            .filter(sign -> !sign.isEmpty())
            .toList(),
        runners.values().stream().flatMap(runner -> runner.cards.stream()).toList(),
        runners.values().stream()
            .map(runner -> runner.fileCommand)
            .filter(command -> !command.isEmpty())
            .findFirst());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a tool that hangs.
  private void stopFailed(Tool tool, String how) {
    remove(tool);
    loop.emit(
        new RoomEvent.Warning(
            Problem.TOOL_FAILED,
            "The tool " + tool.getClass().getName() + " " + how + ", and has been stopped."));
  }
}
