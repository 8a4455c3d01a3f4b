package org.casement.workbench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.picture.Preset;
import org.casement.picture.Quality;
import org.casement.room.Farewell;
import org.casement.room.Guest;
import org.casement.room.PictureState;
import org.casement.room.Problem;
import org.casement.room.Room;
import org.casement.room.RoomEvent;
import org.casement.room.RoomException;
import org.casement.room.RoomListener;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.room.Rooms;
import org.casement.storage.Settings;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** The workbench's one room, as parts and handlers see it. It belongs to the UI thread. */
@SuppressWarnings("FutureReturnValueIgnored") // Outcomes come back through report().
public final class Sharing {
  /** A line for the status bar. */
  public record Notice(String text, boolean isWarning) {}

  /** Warnings that are told once, and are no part of the room's state. */
  private static final Set<Problem> PASSING =
      Set.of(
          Problem.CONNECTION_FAILED,
          Problem.SIGNALING_FALLBACK,
          Problem.SIGNALING_UNAVAILABLE,
          Problem.TRANSPORT_FALLBACK);

  private final Rooms rooms;
  private final Settings settings;
  private final Display display;

  /** Opens and closes rooms in turn, so that a new room finds the old one's port free. */
  private final ExecutorService background = Executors.newSingleThreadExecutor();

  private final Observers observers = new Observers();
  private @Nullable CompletableFuture<Room> room;
  private @Nullable RoomState state;
  private @Nullable String selected;
  private @Nullable Notice notice;
  private int visit;
  private volatile boolean over;

  Sharing(Rooms rooms, Settings settings, Display display) {
    this.rooms = rooms;
    this.settings = settings;
    this.display = display;
    settings.problem().ifPresent(this::warn);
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

  public Optional<Room> room() {
    return Optional.ofNullable(room == null || state == null ? null : room.getNow(null));
  }

  public boolean isStarting() {
    return room != null && state == null;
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
        : new Notice(Texts.get(state == null ? "status.idle" : "status.sharing"), false);
  }

  public boolean isSelected(String sourceId) {
    return sourceId.equals(selected);
  }

  public boolean isShared(String sourceId) {
    return state != null
        && state.picture() != PictureState.ENDED
        && state.source().id().equals(sourceId);
  }

  public void select(@Nullable String sourceId) {
    selected = sourceId;
    changed();
  }

  public boolean canShare() {
    return selected != null && !isStarting() && !isShared(selected);
  }

  /** Opens a room with the selected source, or switches the open room to it. */
  public void share() {
    if (selected != null) {
      share(selected);
    }
  }

  public void share(String source) {
    if (isStarting() || isShared(source)) {
      return;
    }
    if (room != null) {
      command(open -> open.switchSource(source));
      return;
    }
    RoomListener listener = new Listener(++visit);
    room = CompletableFuture.supplyAsync(() -> open(source, listener), background);
    room.exceptionallyAsync(
        failure -> {
          stop();
          report(failure);
          return null;
        },
        this::onUiThread);
    notice = null;
    changed();
  }

  public void stop() {
    closeRoom();
    state = null;
    notice = null;
    changed();
  }

  /** Gives the room a command, and tells the user if it fails. */
  public void command(Function<Room, CompletableFuture<Void>> action) {
    if (room != null) {
      room.thenCompose(action).exceptionallyAsync(this::report, this::onUiThread);
    }
  }

  /** Brings the open room in line with the stored settings. */
  public void applySettings() {
    Map<String, String> stored = settings.section(RoomOptions.SETTINGS);
    Map<String, String> values = new HashMap<>();
    Quality.KEYS.forEach(key -> values.put(key, "0"));
    values.put(Quality.PRESET, Preset.AUTOMATIC.id());
    values.putAll(stored);
    command(open -> open.adjustQuality(values));
    try {
      var admission = RoomOptions.admission(stored);
      command(open -> open.setAdmission(admission));
    } catch (RoomException e) {
      report(e);
    }
    changed();
  }

  void warn(String sentence) {
    announce(new Notice(sentence, true));
  }

  void announce(Notice news) {
    notice = news;
    changed();
  }

  void complain(String sentence) {
    MessageDialog.openError(
        display.getActiveShell(), Texts.get("error.title"), sentence.replace("&", "&&"));
  }

  /** Returns once the guests have been told. */
  void shutDown() {
    over = true;
    observers.clear();
    closeRoom();
    CompletableFuture.runAsync(background::shutdown, background).join();
  }

  private void closeRoom() {
    if (room != null) {
      CompletableFuture<Room> closing = room;
      background.execute(() -> closing.thenAccept(Room::close));
    }
    room = null;
    visit++;
  }

  private Room open(String source, RoomListener listener) {
    try {
      if (settings.problem().isPresent()) {
        throw new RoomException(Problem.STORAGE, settings.problem().get());
      }
      return rooms.open(RoomOptions.of(source, settings.section(RoomOptions.SETTINGS)), listener);
    } catch (RoomException e) {
      throw new CompletionException(e);
    }
  }

  private @Nullable Void report(Throwable failure) {
    complain(RoomException.of(failure).sentence());
    return null;
  }

  private void changed() {
    observers.tell();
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

  /** Ignores a room that has been stopped meanwhile. */
  private final class Listener implements RoomListener {
    private final int ownVisit;

    Listener(int ownVisit) {
      this.ownVisit = ownVisit;
    }

    @Override
    public void happened(RoomEvent event) {
      if (event instanceof RoomEvent.GuestAdmitted admitted) {
        tell(Texts.get("status.admitted", admitted.guest().name()), false);
      } else if (event instanceof RoomEvent.GuestGone gone && gone.reason() != Farewell.FAILED) {
        tell(Texts.get("status.gone", gone.guest().name()), false);
      } else if (event instanceof RoomEvent.InvitationChanged) {
        tell(Texts.get("status.renewed"), false);
      } else if (event instanceof RoomEvent.Warning warning
          && PASSING.contains(warning.problem())) {
        tell(warning.message(), true);
      }
    }

    @Override
    public void stateChanged(RoomState next) {
      update(sharing -> sharing.state = next);
    }

    private void tell(String text, boolean isWarning) {
      update(sharing -> sharing.notice = new Notice(text, isWarning));
    }

    private void update(Consumer<Sharing> change) {
      onUiThread(
          () -> {
            if (visit == ownVisit) {
              change.accept(Sharing.this);
              changed();
            }
          });
    }
  }
}
