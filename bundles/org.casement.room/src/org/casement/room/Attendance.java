package org.casement.room;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.picture.Broadcast;
import org.casement.picture.Preview;
import org.casement.picture.Quality;
import org.casement.room.Presentation.Opened;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Room;
import org.casement.room.api.TrackRequest;
import org.casement.tool.Tool;
import org.casement.transport.Transport;
import org.jspecify.annotations.Nullable;

/**
 * The handle on a room that this process is in, as host or guest. Any thread may call it. A command
 * that fails completes its future with a {@link RoomException} and changes nothing.
 */
public abstract class Attendance implements AutoCloseable {
  private final RoomThread<?> thread;
  private final Core core;
  private final Sources sources;
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final AtomicInteger sourceRequests = new AtomicInteger();
  private int shownRequest;
  private @Nullable CompletableFuture<LocalPublication> chat;

  Attendance(RoomThread<?> thread, Core core, Sources sources) {
    this.thread = thread;
    this.core = core;
    this.sources = sources;
  }

  /** The room as plug-ins see it. */
  public Room model() {
    return core.seat;
  }

  /** Pauses all of this participant's pictures. */
  public CompletableFuture<Void> setPaused(boolean paused) {
    return thread.submit(room -> room.presenter.setPaused(paused));
  }

  public CompletableFuture<Void> setPlaysSound(boolean on) {
    return thread.submit(room -> room.devices.setPlaying(on));
  }

  public CompletableFuture<Void> setQuality(Quality quality) {
    return thread.submit(room -> room.presenter.setQuality(quality));
  }

  /** The servers for connections that are made from now on. */
  public CompletableFuture<Void> setIce(IceSettings ice) {
    return thread.submit(
        room -> room.devices.setIce(this instanceof HostedRoom ? ice.forHosting() : ice));
  }

  /** Changes the preset or caps, named as in the settings. */
  public CompletableFuture<Void> adjustQuality(Map<String, String> values) {
    return thread.submit(
        room -> room.presenter.setQuality(RoomOptions.quality(room.presenter.quality(), values)));
  }

  /** Publishes one more track. A guest with no leave asks for it, and waits for the answer. */
  public CompletableFuture<Void> publish(TrackRequest request) {
    return thread.compose(room -> room.seat.local.publishWithLeave(request));
  }

  /** The old source goes on until the new one is open. Of overlapping calls, the last wins. */
  public CompletableFuture<Void> switchSource(String sourceId) {
    if (!core.seat.local.mayPublish()) {
      return publish(TrackRequest.video(sourceId));
    }
    int request = sourceRequests.incrementAndGet();
    return Workers.start(
            Problem.SOURCE_UNAVAILABLE, "The source", () -> Opened.from(sources, sourceId))
        .result()
        .thenCompose(opened -> show(sourceId, opened, request));
  }

  /**
   * The chat track is published with the first message, so that those who only watch cost nothing.
   */
  public synchronized CompletableFuture<Void> say(String text) {
    if (text.length() > LocalPublication.LONGEST_MESSAGE) {
      return CompletableFuture.failedFuture(
          new RoomException(
              Problem.USAGE,
              "A message can have " + LocalPublication.LONGEST_MESSAGE + " characters at most."));
    }
    LocalParticipant local = core.seat.local;
    boolean gone =
        chat == null
            || chat.isCompletedExceptionally()
            || (chat.isDone() && !local.publications().contains(chat.join()));
    CompletableFuture<LocalPublication> track =
        gone || chat == null ? local.publish(TrackRequest.data(Member.CHAT)) : chat;
    chat =
        track.thenApply(
            published -> {
              published.send(text);
              return published;
            });
    return chat.thenRun(() -> {});
  }

  /** The usage of each of the tools' commands, by its word. Blocks. */
  public Map<String, String> toolCommands() {
    Map<String, String> all = new TreeMap<>();
    thread
        .ask(room -> room.toolbox.desks())
        .join()
        .forEach(desk -> all.putAll(desk.commands().join()));
    return all;
  }

  /** Carries out a tool's command, given with its argument. */
  public CompletableFuture<Void> useTool(String line) {
    String[] words = (line.strip() + " ").split("\\s+", 2);
    return thread
        .ask(room -> room.toolbox.desks())
        .thenComposeAsync(
            desks ->
                desks.stream()
                    .filter(desk -> desk.commands().join().containsKey(words[0]))
                    .findFirst()
                    .map(desk -> desk.perform(words[0], words[1].strip()))
                    .orElseGet(
                        () ->
                            CompletableFuture.failedFuture(
                                new RoomException(
                                    Problem.USAGE,
                                    "No tool has the command \"" + words[0] + "\"."))),
            task -> Workers.daemon("casement-worker", task).start());
  }

  public CompletableFuture<Boolean> offers(String actionId) {
    return thread.ask(room -> room.presenter.captureOffering(actionId).isPresent());
  }

  /** Carries out one of {@link RoomState#actions}. */
  public CompletableFuture<Void> perform(String actionId) {
    return thread
        .ask(room -> room.presenter.captureOffering(actionId))
        .thenCompose(
            capture ->
                Workers.start(Problem.ACTION_FAILED, "The source", () -> perform(capture, actionId))
                    .inTime(late -> {}))
        .thenAccept(done -> {});
  }

  /** Changes whenever {@link #preview} would give something new. */
  public long previewVersion(String track) {
    return core.presenter.broadcastOf(track).map(Broadcast::version).orElse(0L);
  }

  /**
   * What a local track's subscribers are being sent, if anything. Never completes if it ends
   * meanwhile.
   */
  public CompletableFuture<Optional<Preview>> preview(String track, int maxWidth, int maxHeight) {
    return core.presenter
        .broadcastOf(track)
        .map(broadcast -> broadcast.preview(maxWidth, maxHeight))
        .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
  }

  /** Tells the others and frees everything. Takes up to a second or two; not for a listener. */
  @Override
  public void close() {
    synchronized (closed) {
      if (!closed.isDone()) {
        thread.compose(room -> room.toolbox.close()).exceptionally(failure -> null).join();
        thread.finish().join();
        thread.stop();
        core.release();
        core.transports.close();
        closed.complete(null);
      }
    }
  }

  CompletableFuture<Void> whenClosed() {
    return closed.copy();
  }

  /** Opens those that are not open yet, once this participant is in the room. */
  void equip(List<Tool> installed) {
    thread.post(
        room -> {
          if (!room.seat.local.id().isEmpty()) {
            installed.forEach(room.toolbox::add);
          }
        });
  }

  void withdraw(Tool tool, List<Tool> remaining) {
    thread
        .compose(
            room -> {
              if (room instanceof RoomCore hosted) {
                hosted.doorman.passes.keepOnly(remaining);
              }
              return room.toolbox.remove(tool);
            })
        .exceptionally(roomClosed -> null)
        .join();
  }

  void withdraw(Transport transport) {
    core.transports.withdraw(transport).join();
  }

  private static boolean perform(Optional<Capture> capture, String actionId)
      throws CaptureException, RoomException {
    String cause = "The shared source has no action \"" + actionId + "\".";
    capture.orElseThrow(() -> new RoomException(Problem.USAGE, cause)).perform(actionId);
    return true;
  }

  private CompletableFuture<Void> show(String sourceId, Opened opened, int request) {
    return thread
        .compose(
            room -> {
              if (request < shownRequest) {
                opened.close();
                return CompletableFuture.completedFuture(null);
              }
              shownRequest = request;
              return room.presenter.show(sourceId, opened);
            })
        .whenComplete(
            (done, failure) -> {
              if (failure != null) {
                opened.close();
              }
            });
  }
}
