package org.casement.room;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs one tool's session on a thread of its own, so that the room never waits for it. */
final class ToolDesk implements Desk {
  /** Both belong to the room's thread. */
  List<Action> actions = List.of();

  String sign = "";

  private final Seat seat;
  private final RoomLoop loop;
  private final Optional<Door> door;
  private final Guard guard;
  private final RoomListener forwarder;
  private final CompletableFuture<Map<String, String>> commands = new CompletableFuture<>();
  private volatile Tool.@Nullable Session session;

  ToolDesk(Tool tool, Seat seat, Optional<Door> door, Consumer<String> onFailure) {
    this.seat = seat;
    this.door = door;
    loop = seat.fittings.loop();
    guard = new Guard("casement-tool", onFailure);
    guard.run(
        () -> {
          Tool.Session opened = tool.open(this);
          session = opened;
          commands.complete(Map.copyOf(opened.commands()));
        });
    forwarder = forwarder();
    for (RemoteParticipant participant : seat.participants()) {
      forwarder.participantConnected(participant);
      participant.publications().forEach(forwarder::trackPublished);
    }
    seat.local.publications().forEach(forwarder::localTrackPublished);
    seat.addListener(forwarder);
  }

  /** Usage by word. It waits for a session that is still opening. */
  CompletableFuture<Map<String, String>> commands() {
    return commands
        .copy()
        .completeOnTimeout(Map.of(), Workers.SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  CompletableFuture<Void> perform(String command, String argument) {
    var done = new CompletableFuture<Void>();
    guard.run(
        () -> {
          try {
            Objects.requireNonNull(session).perform(command, argument);
            done.complete(null);
          } catch (RefusedException | RuntimeException | LinkageError e) {
            done.completeExceptionally(e);
          }
        });
    return done.orTimeout(2 * Workers.SHORT_PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  void tick() {
    guard.check();
  }

  CompletableFuture<?> close() {
    seat.removeListener(forwarder);
    return guard.close(
        () -> {
          Tool.Session open = session;
          session = null;
          Optional.ofNullable(open).ifPresent(Tool.Session::close);
        });
  }

  @Override
  public Room room() {
    return seat;
  }

  @Override
  public Optional<Door> door() {
    return door;
  }

  @Override
  public void offer(List<Action> offered) {
    List<Action> copy = List.copyOf(offered);
    loop.post(() -> actions = copy);
  }

  @Override
  public void sign(String text) {
    Objects.requireNonNull(text);
    loop.post(() -> sign = text);
  }

  @Override
  public void announce(String event, Map<String, String> fields, String sentence) {
    var announced = new RoomEvent.Announced(event, new TreeMap<>(fields), sentence);
    loop.post(() -> loop.emit(announced));
  }

  @Override
  public void warn(String sentence) {
    loop.post(() -> loop.emit(new RoomEvent.Warning(Problem.TOOL_FAILED, sentence)));
  }

  @Override
  public void later(long millis, Runnable task) {
    CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> whileOpen(any -> task.run()));
  }

  private void whileOpen(Consumer<Tool.Session> call) {
    guard.run(
        () -> Optional.ofNullable(session).ifPresent(call),
        how -> LoggerFactory.getLogger(ToolDesk.class).warn("A tool {}", how));
  }

  /** Passes every method of {@link RoomListener} on, those of later versions too. */
  private RoomListener forwarder() {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == RoomListener.class
              || method.getDeclaringClass() == ParticipantListener.class) {
            whileOpen(open -> invoke(method, open, arguments));
            return null;
          }
          return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this);
        };
    return (RoomListener)
        Proxy.newProxyInstance(
            ToolDesk.class.getClassLoader(), new Class<?>[] {Listeners.Prompt.class}, handler);
  }

  private static void invoke(Method method, Tool.Session session, Object[] arguments) {
    try {
      method.invoke(session, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    }
  }
}
