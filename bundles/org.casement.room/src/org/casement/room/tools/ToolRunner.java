package org.casement.room.tools;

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
import org.casement.concurrent.SerialExecutor;
import org.casement.room.api.ParticipantListener;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.loop.ListenerDispatcher;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;
import org.casement.tool.Desk;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one tool's session on its own thread, so that the room never waits for it, and is that
 * session's {@link Desk}.
 */
public final class ToolRunner implements Desk {
  private static final Logger LOG = LoggerFactory.getLogger(ToolRunner.class);

  /** This and the next three belong to the room's thread. */
  List<Action> actions = List.of();

  String sign = "";
  List<ChatCard> cards = List.of();
  String fileCommand = "";

  private final Room room;
  private final RoomLoop loop;
  private final Optional<Door> door;
  private final SerialExecutor executor;
  private final RoomListener forwarder;
  private final CompletableFuture<Map<String, String>> commands = new CompletableFuture<>();
  private volatile Tool.@Nullable Session session;

  ToolRunner(Tool tool, Room room, RoomLoop loop, Optional<Door> door, Consumer<String> onFailure) {
    this.room = room;
    this.door = door;
    this.loop = loop;
    executor = ProviderCalls.serial("casement-tool", onFailure);
    executor.run(
        () -> {
          Tool.Session opened = tool.open(this);
          session = opened;
          commands.complete(Map.copyOf(opened.commands()));
        });
    forwarder = forwarder();
    // A tool that starts mid-call is first told what is already in the room.
    for (RemoteParticipant participant : room.participants()) {
      forwarder.participantConnected(participant);
      participant.publications().forEach(forwarder::trackPublished);
    }
    room.localParticipant().publications().forEach(forwarder::localTrackPublished);
    room.offers().forEach(forwarder::offerMade);
    room.addListener(forwarder);
  }

  /** The usage of each command, by its name. Waits briefly for a session that is still opening. */
  public CompletableFuture<Map<String, String>> commands() {
    return commands
        .copy()
        .completeOnTimeout(Map.of(), ProviderCalls.SHORT_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
  }

  public CompletableFuture<Void> perform(String command, String argument) {
    var done = new CompletableFuture<Void>();
    executor.run(
        () -> {
          try {
            Objects.requireNonNull(session).perform(command, argument);
            done.complete(null);
          } catch (RefusedException | RuntimeException | LinkageError e) {
            done.completeExceptionally(e);
          }
        });
    return done.orTimeout(2 * ProviderCalls.SHORT_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
  }

  void tick() {
    executor.checkForHang();
  }

  CompletableFuture<?> close() {
    room.removeListener(forwarder);
    return executor.close(
        () -> {
          Tool.Session open = session;
          session = null;
          Optional.ofNullable(open).ifPresent(Tool.Session::close);
        });
  }

  @Override
  public Room room() {
    return room;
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
  public void showInChat(List<ChatCard> shown) {
    List<ChatCard> copy = List.copyOf(shown);
    loop.post(() -> cards = copy);
  }

  @Override
  public void takeFiles(String command) {
    Objects.requireNonNull(command);
    loop.post(() -> fileCommand = command);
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
    executor.run(
        () -> Optional.ofNullable(session).ifPresent(call), how -> LOG.warn("A tool {}", how));
  }

  /**
   * A listener that queues each event for the session. It is a proxy, so that no method of {@link
   * RoomListener} can be forgotten.
   */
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
            ToolRunner.class.getClassLoader(),
            new Class<?>[] {ListenerDispatcher.NonBlocking.class},
            handler);
  }

  private static void invoke(Method method, Tool.Session session, Object[] arguments) {
    try {
      method.invoke(session, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    }
  }
}
