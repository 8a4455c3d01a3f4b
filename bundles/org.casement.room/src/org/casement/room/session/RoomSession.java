package org.casement.room.session;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.room.loop.RoomLoop;
import org.casement.room.loop.RoomThread;
import org.casement.room.media.MediaContext;
import org.casement.room.media.SystemMediaDevices;
import org.casement.room.media.TransportSelector;
import org.casement.room.model.IceSettings;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.RoomState;
import org.casement.room.model.SessionListener;
import org.casement.room.participant.Presenter;
import org.casement.room.participant.RoomModel;
import org.casement.room.protocol.Message;
import org.casement.room.source.Sources;
import org.casement.room.tools.ToolRegistry;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;

/**
 * What the host and a guest have in common: the room's model, media devices and tools. Use it on
 * the room's thread, unless a method says otherwise.
 */
public abstract class RoomSession implements RoomThread.Session {
  /**
   * What a session is made from.
   *
   * @param disconnect closes the room's handle, without blocking
   */
  public record Setup(
      RoomLoop loop,
      SessionListener listener,
      RoomOptions options,
      Sources sources,
      TransportSelector transports,
      Runnable disconnect) {}

  private static final long CROWD_STATE_INTERVAL_MILLIS = 200;

  protected final RoomLoop loop;
  private final TransportSelector transports;
  private final SystemMediaDevices devices;
  private final RoomModel model;
  private final Presenter presenter;
  private final ToolRegistry tools;
  private final SessionListener listener;
  private @Nullable RoomState published;
  private long publishedAt;

  protected RoomSession(Setup setup) {
    loop = setup.loop;
    listener = setup.listener;
    transports = setup.transports;
    devices = new SystemMediaDevices(loop, setup.sources, transports, setup.options.ice());
    model =
        new RoomModel(
            new MediaContext(loop, this::sendToHub, devices),
            setup.options.self(),
            setup.disconnect);
    model.addListener(listener);
    presenter = new Presenter(model.localParticipant(), loop, setup.options.quality());
    tools = new ToolRegistry(model, loop, this::doorFor);
  }

  public final RoomModel model() {
    return model;
  }

  public final Presenter presenter() {
    return presenter;
  }

  public final SystemMediaDevices devices() {
    return devices;
  }

  public final TransportSelector transports() {
    return transports;
  }

  public final ToolRegistry tools() {
    return tools;
  }

  /** Applies to connections that are made from now on. */
  public void setIce(IceSettings ice) throws RoomException {
    devices.setIce(ice);
  }

  /** Closes the network connections. Called after the room's thread has stopped, and may block. */
  public abstract void release();

  /** Stops a tool that has been uninstalled. {@code remaining} are the installed ones. */
  public CompletableFuture<?> removeTool(Tool tool, List<Tool> remaining) {
    return tools.remove(tool);
  }

  /** Queues a message for the hub. */
  protected abstract void sendToHub(Message message);

  /** Sends the queued messages. */
  protected abstract void flush();

  protected abstract RoomState.Side side();

  /** The problems with signaling that have not been resolved. */
  protected abstract Stream<RoomEvent.Warning> warnings();

  /** A tool's access to admission, which only a host has. */
  protected Optional<Door> doorFor(Tool tool) {
    return Optional.empty();
  }

  @Override
  public final void emit(RoomEvent event) {
    loop.emit(event);
  }

  @Override
  public final void publish() {
    presenter.noteEndedSources();
    model.localParticipant().sync();
    flush();
    // A crowd's state is slow to collect and changes with every message. The next tick catches up.
    if (model.size() > ParticipantInfo.CROWD_THRESHOLD
        && loop.now() < publishedAt + CROWD_STATE_INTERVAL_MILLIS) {
      return;
    }
    publishedAt = loop.now();
    var state =
        new RoomState(
            side(),
            presenter.shared(),
            presenter.state(),
            presenter.quality(),
            devices.isPlaying(),
            model.participantInfos(),
            model.size(),
            model.mediaServer(),
            tools.state(),
            Stream.concat(warnings(), presenter.warnings()).toList());
    RoomState before = published;
    if (state.equals(before)) {
      return;
    }
    published = state;
    if (before != null
        && before.links().isPresent()
        && !before.links().get().hasSameUrls(state.links().orElseThrow())) {
      emit(new RoomEvent.InvitationChanged(state.links().orElseThrow()));
    }
    List<RoomEvent.Warning> known = before == null ? List.of() : before.warnings();
    // The local participant has already emitted a source's end.
    state.warnings().stream()
        .filter(warning -> !known.contains(warning) && warning.problem() != Problem.SOURCE_ENDED)
        .forEach(this::emit);
    listener.stateChanged(state);
  }
}
