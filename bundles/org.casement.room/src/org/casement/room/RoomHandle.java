package org.casement.room;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.concurrent.Threads;
import org.casement.picture.Broadcast;
import org.casement.picture.Preview;
import org.casement.picture.Quality;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Room;
import org.casement.room.api.TrackRequest;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomThread;
import org.casement.room.media.VideoSource;
import org.casement.room.model.IceSettings;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackInfo;
import org.casement.room.session.RoomSession;
import org.casement.room.source.Sources;
import org.casement.tool.Tool;
import org.casement.transport.Transport;
import org.jspecify.annotations.Nullable;

/**
 * How the workbench and the command line control a room, as host or as guest. Any thread may call
 * it. A command that fails changes nothing, and its future fails with a {@link RoomException}.
 */
public abstract class RoomHandle implements AutoCloseable {
  private final RoomThread<? extends RoomSession> thread;
  private final RoomSession session;
  private final Sources sources;
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final AtomicInteger sourceRequests = new AtomicInteger();
  private int shownRequest;
  private @Nullable CompletableFuture<LocalPublication> chat;

  RoomHandle(RoomThread<? extends RoomSession> thread, RoomSession session, Sources sources) {
    this.thread = thread;
    this.session = session;
    this.sources = sources;
  }

  /** The room as plug-ins see it. */
  public Room model() {
    return session.model();
  }

  /** Pauses all of this participant's pictures. */
  public CompletableFuture<Void> setPaused(boolean paused) {
    return thread.submit(room -> room.presenter().setPaused(paused));
  }

  public CompletableFuture<Void> setPlaysSound(boolean on) {
    return thread.submit(room -> room.devices().setPlaying(on));
  }

  public CompletableFuture<Void> setQuality(Quality quality) {
    return thread.submit(room -> room.presenter().setQuality(quality));
  }

  /** Sets the STUN and TURN servers for connections that are made from now on. */
  public CompletableFuture<Void> setIce(IceSettings ice) {
    return thread.submit(room -> room.setIce(ice));
  }

  /** Changes the quality preset or caps. The keys are those of the settings. */
  public CompletableFuture<Void> adjustQuality(Map<String, String> values) {
    return thread.submit(
        room ->
            room.presenter().setQuality(RoomOptions.quality(room.presenter().quality(), values)));
  }

  /** Publishes one more track. A guest without permission asks for it, and waits for the answer. */
  public CompletableFuture<Void> publish(TrackRequest request) {
    return thread.compose(room -> room.model().localParticipant().publishWhenPermitted(request));
  }

  /**
   * Changes the main track's source. The old one is shown until the new one is open. Of overlapping
   * calls, the last wins.
   */
  public CompletableFuture<Void> switchSource(String sourceId) {
    if (!session.model().localParticipant().mayPublish()) {
      return publish(TrackRequest.video(sourceId));
    }
    int request = sourceRequests.incrementAndGet();
    return ProviderCalls.start(
            Problem.SOURCE_UNAVAILABLE,
            "The source",
            () -> VideoSource.Opened.from(sources, sourceId))
        .result()
        .thenCompose(opened -> show(sourceId, opened, request));
  }

  /**
   * Sends a chat message. The chat track is published only with the first one, so that guests who
   * just watch cost the others nothing.
   */
  public synchronized CompletableFuture<Void> say(String text) {
    if (text.length() > LocalPublication.LONGEST_MESSAGE) {
      return CompletableFuture.failedFuture(
          new RoomException(
              Problem.USAGE,
              "A message can have " + LocalPublication.LONGEST_MESSAGE + " characters at most."));
    }
    LocalParticipant local = session.model().localParticipant();
    boolean gone =
        chat == null
            || chat.isCompletedExceptionally()
            || (chat.isDone() && !local.publications().contains(chat.join()));
    CompletableFuture<LocalPublication> track =
        gone || chat == null ? local.publish(TrackRequest.data(TrackInfo.CHAT)) : chat;
    chat =
        track.thenApply(
            published -> {
              published.send(text);
              return published;
            });
    return chat.thenRun(() -> {});
  }

  /** The usage text of each of the tools' commands, by the command's name. Blocks. */
  public Map<String, String> toolCommands() {
    Map<String, String> all = new TreeMap<>();
    thread
        .ask(room -> room.tools().runners())
        .join()
        .forEach(runner -> all.putAll(runner.commands().join()));
    return all;
  }

  /** Runs a tool's command. The line has the command's name and then its argument. */
  public CompletableFuture<Void> useTool(String line) {
    String[] words = (line.strip() + " ").split("\\s+", 2);
    return thread
        .ask(room -> room.tools().runners())
        .thenComposeAsync(
            runners ->
                runners.stream()
                    .filter(runner -> runner.commands().join().containsKey(words[0]))
                    .findFirst()
                    .map(runner -> runner.perform(words[0], words[1].strip()))
                    .orElseGet(
                        () ->
                            CompletableFuture.failedFuture(
                                new RoomException(
                                    Problem.USAGE,
                                    "No tool has the command \"" + words[0] + "\"."))),
            task -> Threads.start("casement-worker", task));
  }

  /** Whether a shared source has this action. */
  public CompletableFuture<Boolean> offers(String actionId) {
    return thread.ask(room -> room.presenter().captureOffering(actionId).isPresent());
  }

  /** Carries out one of {@link RoomState#actions}. */
  public CompletableFuture<Void> perform(String actionId) {
    return thread
        .ask(room -> room.presenter().captureOffering(actionId))
        .thenCompose(
            capture ->
                ProviderCalls.start(
                        Problem.ACTION_FAILED, "The source", () -> perform(capture, actionId))
                    .withTimeout(late -> {}))
        .thenAccept(done -> {});
  }

  /** Shows a page, counted from 1. An empty track id means the first track that has pages. */
  public CompletableFuture<Void> turnTo(String track, int page) {
    return withPages(
            track,
            capture -> {
              capture.turnTo(page);
              return true;
            })
        .thenAccept(done -> {});
  }

  /** A small picture of one of a local track's pages. It is not masked, so never send it. */
  public CompletableFuture<Optional<Frame>> thumbnail(
      String track, int page, int maxWidth, int maxHeight) {
    return withPages(track, capture -> capture.thumbnail(page, maxWidth, maxHeight));
  }

  /** Changes whenever {@link #preview} would give something new. */
  public long previewVersion(String track) {
    return session.presenter().broadcastOf(track).map(Broadcast::version).orElse(0L);
  }

  /**
   * A scaled copy of what a local track's subscribers are being sent, if anything. The future never
   * completes if the track ends first.
   */
  public CompletableFuture<Optional<Preview>> preview(String track, int maxWidth, int maxHeight) {
    return session
        .presenter()
        .broadcastOf(track)
        .map(broadcast -> broadcast.preview(maxWidth, maxHeight))
        .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
  }

  /**
   * Leaves the room and frees everything. It blocks for a second or two, so a listener must not
   * call it.
   */
  @Override
  public void close() {
    synchronized (closed) {
      if (!closed.isDone()) {
        thread.compose(room -> room.tools().close()).exceptionally(failure -> null).join();
        thread.finish().join();
        thread.stop();
        session.release();
        session.transports().close();
        closed.complete(null);
      }
    }
  }

  CompletableFuture<Void> whenClosed() {
    return closed.copy();
  }

  /** Starts the tools that are not running yet. Does nothing before admission. */
  void startTools(List<Tool> installed) {
    thread.post(
        room -> {
          if (!room.model().localParticipant().id().isEmpty()) {
            installed.forEach(room.tools()::add);
          }
        });
  }

  void withdraw(Tool tool, List<Tool> remaining) {
    thread
        .compose(room -> room.removeTool(tool, remaining))
        .exceptionally(roomClosed -> null)
        .join();
  }

  void withdraw(Transport transport) {
    session.transports().withdraw(transport).join();
  }

  private interface CaptureCall<T> {
    T on(Capture capture) throws CaptureException;
  }

  private <T> CompletableFuture<T> withPages(String track, CaptureCall<T> call) {
    Supplier<RoomException> noPages =
        () -> new RoomException(Problem.USAGE, "Nothing with pages is shared; share slides first.");
    return thread
        .ask(room -> room.presenter().captureWithPages(track))
        .thenCompose(
            capture ->
                ProviderCalls.start(
                        Problem.ACTION_FAILED,
                        "The source",
                        () -> call.on(capture.orElseThrow(noPages)))
                    .withTimeout(late -> {}));
  }

  private static boolean perform(Optional<Capture> capture, String actionId)
      throws CaptureException, RoomException {
    String cause = "The shared source has no action \"" + actionId + "\".";
    capture.orElseThrow(() -> new RoomException(Problem.USAGE, cause)).perform(actionId);
    return true;
  }

  private CompletableFuture<Void> show(String sourceId, VideoSource.Opened opened, int request) {
    return thread
        .compose(
            room -> {
              if (request < shownRequest) {
                opened.close();
                return CompletableFuture.completedFuture(null);
              }
              shownRequest = request;
              return room.presenter().show(sourceId, opened);
            })
        .whenComplete(
            (done, failure) -> {
              if (failure != null) {
                opened.close();
              }
            });
  }
}
