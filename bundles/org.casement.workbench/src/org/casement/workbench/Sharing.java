package org.casement.workbench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.casement.capture.SourceInfo;
import org.casement.room.Attendance;
import org.casement.room.AttendanceListener;
import org.casement.room.Guest;
import org.casement.room.HostedRoom;
import org.casement.room.Problem;
import org.casement.room.RoomException;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.room.Rooms;
import org.casement.room.api.TrackRequest;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.tool.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/**
 * The workbench's one room, hosted or joined, as parts and handlers see it. It belongs to the UI
 * thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Outcomes come back through report().
public final class Sharing {
  /** A line for the status bar. */
  public record Notice(String text, boolean isWarning) {}

  private interface Opening {
    Attendance open(Map<String, String> settings, AttendanceListener listener) throws RoomException;
  }

  public final Chat chat = new Chat();

  private final Rooms rooms;
  private final Settings settings;
  private final SettingsProblem settingsProblem;
  private final Display display;

  /** Opens and closes rooms in turn, so that a new room finds the old one's port free. */
  private final ExecutorService background = Executors.newSingleThreadExecutor();

  private final Observers observers = new Observers();
  private volatile @Nullable CompletableFuture<Attendance> room;
  private @Nullable RoomNews news;
  private @Nullable RoomState state;
  private @Nullable SourceInfo selected;
  private @Nullable Notice notice;
  private boolean stale;
  private volatile boolean over;

  Sharing(Rooms rooms, Settings settings, SettingsProblem settingsProblem, Display display) {
    this.settingsProblem = settingsProblem;
    this.rooms = rooms;
    this.settings = settings;
    this.display = display;
  }

  /** Runs the observer now, and after every change for as long as the widget lives. */
  public void observe(Widget owner, Runnable observer) {
    observers.add(owner, observer);
  }

  void observe(Runnable observer) {
    observers.add(observer);
  }

  public Optional<RoomState> state() {
    return Optional.ofNullable(state);
  }

  public Optional<Attendance> room() {
    return Optional.ofNullable(room)
        .filter(any -> state != null)
        .map(opened -> opened.getNow(null));
  }

  /** Any thread may ask. */
  public boolean isIdle() {
    return room == null;
  }

  public boolean isHost() {
    return state().flatMap(RoomState::links).isPresent();
  }

  /** Until the room is open, or its host has let this participant in. */
  public boolean isStarting() {
    return room != null
        && (state == null
            || (state.door() instanceof RoomState.Visiting visit && !visit.admitted()));
  }

  public List<Guest> guests(boolean admitted) {
    return state == null
        ? List.of()
        : state.guests().stream().filter(guest -> guest.admitted() == admitted).toList();
  }

  /** A warning that holds now comes before the latest news. */
  public Notice notice() {
    if (state != null && !state.warnings().isEmpty()) {
      return new Notice(state.warnings().get(state.warnings().size() - 1).message(), true);
    }
    return notice != null
        ? notice
        : new Notice(
            Texts.get(
                state == null ? "status.idle" : isHost() ? "status.sharing" : "status.visiting"),
            false);
  }

  /** Equal for one source, even if its place in the list, and so its id, has changed. */
  public static String keyOf(SourceInfo source) {
    return source.identity().isEmpty() ? source.id() : source.scheme() + " " + source.identity();
  }

  public boolean isSelected(SourceInfo source) {
    return selected != null && keyOf(selected).equals(keyOf(source));
  }

  public boolean isShared(SourceInfo source) {
    return shares(shared -> keyOf(shared).equals(keyOf(source)));
  }

  private boolean shares(Predicate<SourceInfo> which) {
    return state != null && state.shared().stream().map(RoomState.Shared::source).anyMatch(which);
  }

  public void select(@Nullable SourceInfo source) {
    selected = source;
    changed();
  }

  public boolean canShare() {
    return selected != null && !isStarting() && !isShared(selected);
  }

  /** Opens a room with the selected source, or switches the main track to it. */
  public void share() {
    if (selected != null && canShare()) {
      share(selected.stableId());
    }
  }

  public void share(String source) {
    if (!settingsProblem.resolve()) {
      return;
    }
    if (room == null) {
      enter((stored, listener) -> rooms.open(RoomOptions.of(source, stored), listener));
    } else if (!isStarting() && !shares(shared -> shared.stableId().equals(source))) {
      command(open -> open.switchSource(source));
    }
  }

  /** Shares the selected source beside the others. */
  public void shareToo() {
    SourceInfo source = selected;
    if (source != null && canShare()) {
      command(open -> open.publish(TrackRequest.video(source.stableId())));
    }
  }

  void join(String link) {
    if (settingsProblem.resolve() && room == null) {
      enter((stored, listener) -> rooms.join(link, RoomOptions.of("", stored), listener));
    }
  }

  /** A room that is opened for a call ends when the last guest hangs up. */
  CompletableFuture<String> hostCall(String signaling, String key) {
    if (room == null) {
      enter(
              (stored, listener) -> {
                Map<String, String> values = new HashMap<>(stored);
                values.put(RoomOptions.SIGNALING, signaling);
                return rooms.open(RoomOptions.of("", values), listener);
              })
          .endWithLastGuest();
    }
    return Objects.requireNonNull(room).thenCompose(open -> ((HostedRoom) open).expect(key));
  }

  public void stop() {
    closeRoom();
    state = null;
    notice = null;
    changed();
  }

  /** Gives the room a command, and tells the user if it fails. */
  public void command(Function<Attendance, CompletableFuture<Void>> action) {
    RoomNews own = news;
    Optional.ofNullable(room)
        .ifPresent(
            opened ->
                opened
                    .thenCompose(action)
                    .exceptionallyAsync(
                        failure -> own == news ? report(failure) : null, this::onUiThread));
  }

  /** What the tools offer about one participant, or with an empty id about none. */
  public List<Action> actions(String participant) {
    return state().stream()
        .flatMap(now -> now.tools().actions().stream())
        .filter(action -> action.participant().equals(participant))
        .toList();
  }

  public void use(Action action) {
    command(open -> open.useTool(action.command()));
  }

  public void asHost(Function<HostedRoom, CompletableFuture<Void>> action) {
    command(
        open ->
            open instanceof HostedRoom hosted
                ? action.apply(hosted)
                : CompletableFuture.completedFuture(null));
  }

  /** Stores one of the room's settings, and brings the open room in line. */
  public void store(String key, String value) {
    try {
      settings.change(RoomOptions.SETTINGS, Map.of(key, value));
      applySettings();
    } catch (StorageException e) {
      warn(String.valueOf(e.getMessage()));
    }
  }

  void applySettings() {
    try {
      RoomOptions stored = RoomOptions.of("", settings.section(RoomOptions.SETTINGS));
      command(
          open -> open.setQuality(stored.quality()).thenCompose(done -> open.setIce(stored.ice())));
      asHost(
          open ->
              open.setRules(stored.admission(), stored.anyonePresents())
                  .thenCompose(done -> open.setSecure(stored.https())));
      room()
          .ifPresent(
              open -> {
                open.model().setBandwidthProfile(stored.self().bandwidthProfile());
                open.model().setNetworkQualityVerbosity(stored.self().networkQualityVerbosity());
              });
    } catch (RoomException e) {
      report(e);
    }
    changed();
  }

  void warn(String sentence) {
    announce(new Notice(sentence, true));
  }

  void announce(Notice latest) {
    notice = latest;
    changedSoon();
  }

  void complain(String sentence) {
    MessageDialog.openError(
        display.getActiveShell(), Texts.get("error.title"), sentence.replace("&", "&&"));
  }

  void update(RoomState next) {
    state = next;
    changedSoon();
  }

  boolean hears(RoomNews from) {
    return from == news;
  }

  /** Returns once the others have been told. */
  void shutDown() {
    over = true;
    observers.clear();
    closeRoom();
    CompletableFuture.runAsync(background::shutdown, background).join();
    rooms.awaitProviders();
  }

  /** Returns false, and does nothing, once the workbench has closed. */
  public boolean onUiThread(Runnable task) {
    try {
      if (!over) {
        display.asyncExec(task);
      }
      return !over;
    } catch (SWTException e) {
      if (!display.isDisposed()) {
        throw e;
      }
      return false;
    }
  }

  /** For letting go of a plug-in while its bundle still runs. It waits five seconds at most. */
  void onUiThreadAndWait(Runnable task) {
    var done = new CompletableFuture<Boolean>();
    boolean posted =
        onUiThread(
            () -> {
              try {
                task.run();
              } finally {
                done.complete(true);
              }
            });
    if (posted) {
      done.completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
    }
  }

  void changed() {
    observers.tell();
  }

  /** A crowd's news comes in bursts, of which only the outcome is drawn. */
  private void changedSoon() {
    if (!stale) {
      stale = true;
      onUiThread(
          () -> {
            stale = false;
            changed();
          });
    }
  }

  private RoomNews enter(Opening opening) {
    var listener = new RoomNews(this);
    news = listener;
    CompletableFuture<Attendance> entering =
        CompletableFuture.supplyAsync(() -> open(opening, listener), background);
    room = entering;
    entering.whenCompleteAsync(
        (opened, failure) -> {
          if (failure == null) {
            changed();
          } else if (hears(listener)) {
            stop();
            report(failure);
          }
        },
        this::onUiThread);
    command(open -> open.setPlaysSound(true));
    chat.clear();
    notice = null;
    changed();
    return listener;
  }

  private Attendance open(Opening opening, AttendanceListener listener) {
    try {
      return opening.open(settings.require(RoomOptions.SETTINGS), listener);
    } catch (StorageException e) {
      throw new CompletionException(
          new RoomException(Problem.STORAGE, String.valueOf(e.getMessage())));
    } catch (RoomException e) {
      throw new CompletionException(e);
    }
  }

  private void closeRoom() {
    Optional.ofNullable(room)
        .ifPresent(closing -> background.execute(() -> closing.thenAccept(Attendance::close)));
    room = null;
    news = null;
  }

  /** A room that has ended or never opened says so itself. */
  private @Nullable Void report(Throwable failure) {
    RoomException cause = RoomException.of(failure);
    boolean opening =
        Optional.ofNullable(room).filter(CompletableFuture::isCompletedExceptionally).isPresent();
    if (cause.problem() != Problem.ROOM_CLOSED && !opening) {
      complain(cause.sentence());
    }
    return null;
  }
}
