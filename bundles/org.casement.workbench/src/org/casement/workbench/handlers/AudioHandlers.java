package org.casement.workbench.handlers;

import jakarta.inject.Named;
import org.casement.view.View;
import org.casement.workbench.state.CurrentRoom;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** The handlers of the menu items for sound. */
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

  /** Opens the sound feature's view, if that feature is installed and on. */
  public static final class ShowDevices {
    private static final String VIEW = "org.casement.sound";

    @CanExecute
    boolean canExecute() throws InvalidSyntaxException {
      return !FrameworkUtil.getBundle(ShowDevices.class)
          .getBundleContext()
          .getServiceReferences(View.class, "(" + View.ID + "=" + VIEW + ")")
          .isEmpty();
    }

    @Execute
    void execute(EPartService parts) {
      parts.showPart(VIEW, EPartService.PartState.ACTIVATE);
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
