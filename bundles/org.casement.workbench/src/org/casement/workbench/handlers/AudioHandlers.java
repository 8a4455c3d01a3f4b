package org.casement.workbench.handlers;

import jakarta.inject.Named;
import org.casement.workbench.state.CurrentRoom;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;

/** The handlers that turn sending and playing audio on and off. */
public final class AudioHandlers {
  private AudioHandlers() {}

  public static final class ToggleSource {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return !room.isIdle() && !room.isStarting();
    }

    @Execute
    void execute(@Named("sound") String source, CurrentRoom room) {
      room.toggleAudio(source);
    }
  }

  public static final class TogglePlayback extends SharingHandlers.WhileInRoom {
    @Execute
    void execute(CurrentRoom room) {
      boolean playing = room.state().orElseThrow().playsSound();
      room.command(handle -> handle.setPlaysSound(!playing));
    }
  }
}
