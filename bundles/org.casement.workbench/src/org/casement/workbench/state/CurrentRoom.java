package org.casement.workbench.state;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.casement.capture.Sound;
import org.casement.room.HostedRoom;
import org.casement.room.RoomHandle;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.model.SessionListener;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.tool.Action;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The one room that the workbench is in, as host or guest. Parts read its latest state here, and
 * handlers send it commands. {@link RoomOpener} opens it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach the user through reportFailure().
public final class CurrentRoom {
  /** Hosts or joins a room. It runs on the background thread, and may block. */
  interface Opening {
    RoomHandle open(SessionListener listener) throws RoomException;
  }

  private final UiThread ui;
  private final Observers observers;
  private final Notifications notifications;
  private final Executor background;
  private final Supplier<String> screenSize;
  private final ChatLog chat = new ChatLog();
  private volatile @Nullable CompletableFuture<RoomHandle> handle;
  private @Nullable RoomEvents events;
  private @Nullable RoomState state;

  /**
   * Starts with no room.
   *
   * @param background opens and closes rooms. It must run one task at a time, so that a new room
   *     finds the previous room's port free
   * @param screenSize returns the primary monitor's size in pixels, such as "1920x1080"
   */
  public CurrentRoom(
      UiThread ui,
      Observers observers,
      Notifications notifications,
      Executor background,
      Supplier<String> screenSize) {
    this.ui = ui;
    this.observers = observers;
    this.notifications = notifications;
    this.background = background;
    this.screenSize = screenSize;
  }

  public Optional<RoomState> state() {
    return Optional.ofNullable(state);
  }

  /** Empty until the room is open and has reported its first state. */
  public Optional<RoomHandle> handle() {
    return Optional.ofNullable(handle)
        .filter(any -> state != null)
        .map(opened -> opened.getNow(null));
  }

  public ChatLog chat() {
    return chat;
  }

  /** Whether no room is open or opening. Any thread may call this. */
  public boolean isIdle() {
    return handle == null;
  }

  public boolean isHost() {
    return state().flatMap(RoomState::links).isPresent();
  }

  /** Whether the room is still opening, or its host has yet to admit this participant. */
  public boolean isStarting() {
    return handle != null
        && (state == null
            || (state.side() instanceof RoomState.Joined joined && !joined.admitted()));
  }

  /** The guests who have asked to join and have no answer yet. Only a host has any. */
  public List<Guest> waitingGuests() {
    return guests().filter(guest -> !guest.admitted()).toList();
  }

  public List<Guest> admittedGuests() {
    return guests().filter(Guest::admitted).toList();
  }

  /** The local track of an audio source, which the room names after the source's title. */
  private Optional<TrackInfo> audioTrack(String source) {
    String title = source.equals(Sound.MICROPHONE) ? "Microphone" : "System audio";
    return state().stream()
        .flatMap(now -> now.self().tracks().stream())
        .filter(track -> track.kind() == TrackKind.AUDIO && track.name().equals(title))
        .findFirst();
  }

  /** Whether an audio source is published and not muted. */
  public boolean sends(String source) {
    return audioTrack(source).filter(track -> track.state() == TrackState.LIVE).isPresent();
  }

  /** Publishes an audio source the first time, and mutes or unmutes it after that. */
  public void toggleAudio(String source) {
    Optional<String> id = audioTrack(source).map(TrackInfo::id);
    if (id.isEmpty()) {
      command(room -> room.publish(TrackRequest.audio(source)));
    }
    localPublications().stream()
        .filter(track -> id.equals(Optional.of(track.id())))
        .forEach(track -> track.setEnabled(!track.isEnabled()));
    observers.notifyNow();
  }

  public List<LocalPublication> localPublications() {
    return handle().stream()
        .<LocalPublication>flatMap(room -> room.model().localParticipant().publications().stream())
        .toList();
  }

  /** What the status line shows: an active warning, else the latest message, else a hint. */
  public Notice notice() {
    // An omission may last for a whole talk, and would hide every other message.
    List<String> warnings = warnings(problem -> problem != Problem.SOURCE_INCOMPLETE);
    if (!warnings.isEmpty()) {
      return new Notice(warnings.get(warnings.size() - 1), true);
    }
    String hint = state == null ? "status.idle" : isHost() ? "status.sharing" : "status.joined";
    boolean guestPresents = state != null && !isHost() && !state.shared().isEmpty();
    return notifications
        .latest()
        .orElseGet(() -> new Notice(guestPresents ? "" : Texts.get(hint), false));
  }

  /** What the shared sources cannot show, such as files that are no slides. */
  public List<String> omissions() {
    return warnings(problem -> problem == Problem.SOURCE_INCOMPLETE);
  }

  private List<String> warnings(Predicate<Problem> wanted) {
    return state().stream()
        .flatMap(now -> now.warnings().stream())
        .filter(warning -> wanted.test(warning.problem()))
        .map(RoomEvent.Warning::message)
        .map(Phrases::of)
        .toList();
  }

  /**
   * The actions that tools offer for one participant or, given an empty id, for the room. Their
   * labels and questions are in the user's language.
   */
  public List<Action> toolActions(String participant) {
    return state().stream()
        .flatMap(now -> now.tools().actions().stream())
        .filter(action -> action.participant().equals(participant))
        .map(
            action ->
                new Action(
                    Phrases.of(action.label()),
                    action.command(),
                    participant,
                    Phrases.of(action.question())))
        .toList();
  }

  public void perform(Action action) {
    command(room -> room.useTool(action.command()));
  }

  /** Runs a command once the room is open, and shows an error if it fails. */
  public void command(Function<RoomHandle, CompletableFuture<Void>> action) {
    RoomEvents sentTo = events;
    Runnable retry =
        () -> {
          if (sentTo == events) {
            command(action);
          }
        };
    if (handle != null) {
      handle
          .thenCompose(action)
          .exceptionallyAsync(
              failure -> sentTo == events ? reportFailure(failure, retry) : null, ui);
    }
  }

  /** Like {@link #command}, but does nothing in a room that someone else hosts. */
  public void hostCommand(Function<HostedRoom, CompletableFuture<Void>> action) {
    command(
        room ->
            room instanceof HostedRoom hosted
                ? action.apply(hosted)
                : CompletableFuture.completedFuture(null));
  }

  /** Ends a hosted room, or leaves a joined one. */
  public void stop() {
    close();
    state = null;
    notifications.clear();
    observers.notifyNow();
  }

  /** Closes the room as the workbench exits, and waits until the others have been notified. */
  public void shutDown() {
    close();
    CompletableFuture.runAsync(() -> {}, background).join();
  }

  /** Starts to open a room in the background, and returns its listener. */
  RoomEvents open(Opening opening) {
    var listener = new RoomEvents(this, notifications, ui);
    events = listener;
    CompletableFuture<RoomHandle> opened =
        CompletableFuture.supplyAsync(() -> openNow(opening, listener), background);
    handle = opened;
    opened.whenCompleteAsync(
        (room, failure) -> {
          if (failure == null) {
            observers.notifyNow();
          } else if (isCurrent(listener)) {
            stop();
            reportFailure(failure, () -> openIfIdle(opening));
          }
        },
        ui);
    command(room -> room.setPlaysSound(true));
    chat.clear();
    notifications.clear();
    observers.notifyNow();
    return listener;
  }

  /** Completes once the room is open. Must not be called while {@link #isIdle idle}. */
  CompletableFuture<RoomHandle> whenOpen() {
    return Objects.requireNonNull(handle);
  }

  /** A host needs this size to use this computer as a second screen. */
  void publishScreenSize() {
    command(
        room -> {
          ui.execute(
              () -> room.model().localParticipant().setAttribute("screen", screenSize.get()));
          return CompletableFuture.completedFuture(null);
        });
  }

  void setState(RoomState next) {
    state = next;
    observers.notifySoon();
  }

  boolean isCurrent(RoomEvents listener) {
    return listener == events;
  }

  /** Stays silent if the room has ended or failed to open, since those have their own messages. */
  @Nullable Void reportFailure(Throwable failure, Runnable retry) {
    RoomException cause = RoomException.of(failure);
    boolean failedToOpen =
        Optional.ofNullable(handle).filter(CompletableFuture::isCompletedExceptionally).isPresent();
    if (cause.problem() != Problem.ROOM_CLOSED && !failedToOpen) {
      notifications.showFailure(cause, retry);
    }
    return null;
  }

  private void openIfIdle(Opening opening) {
    if (isIdle()) {
      open(opening);
    }
  }

  private Stream<Guest> guests() {
    return state().stream().flatMap(now -> now.guests().stream());
  }

  private static RoomHandle openNow(Opening opening, SessionListener listener) {
    try {
      return opening.open(listener);
    } catch (RoomException e) {
      throw new CompletionException(e);
    }
  }

  private void close() {
    Optional.ofNullable(handle)
        .ifPresent(closing -> background.execute(() -> closing.thenAccept(RoomHandle::close)));
    handle = null;
    events = null;
  }
}
