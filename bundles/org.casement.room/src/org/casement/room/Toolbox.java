package org.casement.room;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.casement.tool.Door;
import org.casement.tool.Tool;

/** The tools that work in one room. It belongs to the room's thread. */
final class Toolbox {
  private final Map<Tool, ToolDesk> desks = new LinkedHashMap<>();
  private final Seat seat;
  private final Function<Tool, Optional<Door>> doors;
  private boolean over;

  Toolbox(Seat seat, Function<Tool, Optional<Door>> doors) {
    this.seat = seat;
    this.doors = doors;
  }

  void add(Tool tool) {
    if (!over && !desks.containsKey(tool)) {
      desks.put(
          tool,
          new ToolDesk(
              tool,
              seat,
              doors.apply(tool),
              how -> seat.fittings.loop().post(() -> abandon(tool, how))));
    }
  }

  /** Completes once its session has closed, or has had its time. */
  CompletableFuture<?> remove(Tool tool) {
    ToolDesk desk = desks.remove(tool);
    return desk == null ? CompletableFuture.completedFuture(null) : desk.close();
  }

  CompletableFuture<?> close() {
    over = true;
    return CompletableFuture.allOf(
        List.copyOf(desks.keySet()).stream()
            .map(this::remove)
            .toArray(CompletableFuture<?>[]::new));
  }

  void tick() {
    desks.values().forEach(ToolDesk::tick);
  }

  List<ToolDesk> desks() {
    return List.copyOf(desks.values());
  }

  RoomState.Tools state() {
    return new RoomState.Tools(
        desks.values().stream().flatMap(desk -> desk.actions.stream()).toList(),
        desks.values().stream().map(desk -> desk.sign).filter(sign -> !sign.isEmpty()).toList());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a tool that hangs.
  private void abandon(Tool tool, String how) {
    remove(tool);
    seat.fittings
        .loop()
        .emit(
            new RoomEvent.Warning(
                Problem.TOOL_FAILED,
                "The tool " + tool.getClass().getName() + " " + how + ", and has been stopped."));
  }
}
