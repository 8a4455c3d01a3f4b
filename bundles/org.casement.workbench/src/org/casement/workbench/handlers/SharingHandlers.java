package org.casement.workbench.handlers;

import jakarta.inject.Named;
import org.casement.picture.Quality;
import org.casement.room.model.TrackState;
import org.casement.workbench.parts.SourcesPart;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.state.SourceSelection;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.core.di.annotations.Optional;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuItem;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.jspecify.annotations.Nullable;

/** The handlers of the Sharing and Picture menus, apart from those for audio. */
public final class SharingHandlers {
  private SharingHandlers() {}

  /** Enables a command while the workbench is in a room. */
  abstract static class WhileInRoom {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return room.state().isPresent();
    }
  }

  public static final class Share {
    @CanExecute
    boolean canExecute(SourceSelection selection) {
      return selection.canShare();
    }

    @Execute
    void execute(SourceSelection selection) {
      selection.shareSelected();
    }
  }

  public static final class Stop extends WhileInRoom {
    @Execute
    void execute(CurrentRoom room) {
      room.stop();
    }
  }

  public static final class Pause extends WhileInRoom {
    @Execute
    void execute(CurrentRoom room) {
      boolean paused = room.state().orElseThrow().picture() == TrackState.PAUSED;
      room.command(handle -> handle.setPaused(!paused));
    }
  }

  /** Performs an action of the shared source, such as going to the next slide. */
  public static final class PerformAction {
    @CanExecute
    boolean canExecute(@Named("action") String id, CurrentRoom room) {
      return room.state().stream()
          .flatMap(state -> state.actions().stream())
          .anyMatch(action -> action.id().equals(id));
    }

    @Execute
    void execute(@Named("action") String id, CurrentRoom room) {
      room.command(handle -> handle.perform(id));
    }
  }

  public static final class RefreshSources {
    @Execute
    void execute(EPartService parts) {
      var part = parts.findPart("org.casement.view.sources");
      if (part != null && part.getObject() instanceof SourcesPart sources) {
        sources.refresh(true);
      }
    }
  }

  public static final class ChoosePreset {
    @Execute
    void execute(
        @Named("preset") String preset, @Optional @Nullable MMenuItem item, RoomSettings settings) {
      // A radio item also fires when it is deselected.
      if (item == null || item.isSelected()) {
        settings.store(Quality.PRESET, preset);
      }
    }
  }
}
