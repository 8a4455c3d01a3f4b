package org.casement.workbench.state;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.casement.capture.SourceInfo;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.RoomState;
import org.casement.room.source.Sources;
import org.jspecify.annotations.Nullable;

/** Remembers which source the user has selected, and shares it. */
public final class SourceSelection {
  private final CurrentRoom room;
  private final Observers observers;
  private final BooleanSupplier settingsReadable;
  private final Consumer<String> hostRoom;
  private @Nullable SourceInfo selected;
  private boolean wholeProgram;

  /**
   * Starts with nothing selected.
   *
   * @param settingsReadable may first ask the user to repair the settings
   * @param hostRoom opens a room that shares the source with the given id
   */
  public SourceSelection(
      CurrentRoom room,
      Observers observers,
      BooleanSupplier settingsReadable,
      Consumer<String> hostRoom) {
    this.room = room;
    this.observers = observers;
    this.settingsReadable = settingsReadable;
    this.hostRoom = hostRoom;
  }

  /**
   * A key that stays the same for a source even if its place in the list, and so its id, changes.
   */
  public static String keyOf(SourceInfo source) {
    return source.identity().isEmpty() ? source.id() : source.scheme() + " " + source.identity();
  }

  public boolean isSelected(SourceInfo source) {
    return selected != null && keyOf(selected).equals(keyOf(source));
  }

  public boolean isShared(SourceInfo source) {
    return isSharedAs(source) || (hasProgram(source) && isSharedAs(Sources.programOf(source)));
  }

  /** Whether the selected source is a window whose program can be shared in its place. */
  public boolean offersProgram() {
    return selected != null && hasProgram(selected);
  }

  public boolean isWholeProgram() {
    return wholeProgram && offersProgram();
  }

  public void setWholeProgram(boolean whole) {
    wholeProgram = whole;
    observers.notifyNow();
  }

  public void select(@Nullable SourceInfo source) {
    selected = source;
    observers.notifyNow();
  }

  public boolean canShare() {
    return selected != null && !room.isStarting() && !isSharedAs(chosen(selected));
  }

  public void shareSelected() {
    if (selected != null && canShare()) {
      share(chosen(selected).stableId());
    }
  }

  /** Opens a room with the source or, in an open room, switches the main track to it. */
  public void share(String source) {
    if (!settingsReadable.getAsBoolean()) {
      return;
    }
    if (room.isIdle()) {
      hostRoom.accept(source);
    } else if (!room.isStarting()
        && sharedSources().noneMatch(shared -> shared.stableId().equals(source))) {
      room.command(handle -> handle.switchSource(source));
    }
  }

  /** Publishes the selected source as one more track. */
  public void shareSelectedToo() {
    SourceInfo source = selected;
    if (source != null && canShare()) {
      String id = chosen(source).stableId();
      room.command(handle -> handle.publish(TrackRequest.video(id)));
    }
  }

  private SourceInfo chosen(SourceInfo source) {
    return wholeProgram && hasProgram(source) ? Sources.programOf(source) : source;
  }

  /** The providers that cannot tell one window from another cannot tell its program either. */
  private static boolean hasProgram(SourceInfo source) {
    return source.scheme().equals("window") && !source.identity().isEmpty();
  }

  private boolean isSharedAs(SourceInfo source) {
    return sharedSources().anyMatch(shared -> keyOf(shared).equals(keyOf(source)));
  }

  private Stream<SourceInfo> sharedSources() {
    return room.state().stream()
        .flatMap(state -> state.shared().stream())
        .map(RoomState.Shared::source);
  }
}
