package org.casement.workbench;

import jakarta.inject.Named;
import java.util.Optional;
import org.casement.capture.Sound;
import org.casement.room.Member;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.swt.widgets.Shell;

/** The handlers of the commands for joining and for sound. */
public final class CallCommands {
  private CallCommands() {}

  /** The local track of a sound source, whose name is the source's title. */
  static Optional<Member.Track> soundTrack(Sharing sharing, String source) {
    String title = source.equals(Sound.MICROPHONE) ? "Microphone" : "System audio";
    return sharing.state().stream()
        .flatMap(state -> state.self().tracks().stream())
        .filter(track -> track.kind() == TrackKind.AUDIO && track.name().equals(title))
        .findFirst();
  }

  public static final class Join {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return sharing.isIdle();
    }

    @Execute
    void execute(Shell shell, Sharing sharing) {
      var dialog =
          new InputDialog(
              shell, Texts.get("invitation.join"), Texts.get("invitation.join.hint"), "", null);
      if (dialog.open() == InputDialog.OK) {
        sharing.join(dialog.getValue());
      }
    }
  }

  /** Publishes the source the first time, and mutes or unmutes it after that. */
  public static final class ToggleSound {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return !sharing.isIdle() && !sharing.isStarting();
    }

    @Execute
    void execute(@Named("sound") String source, Sharing sharing) {
      Optional<String> id = soundTrack(sharing, source).map(Member.Track::id);
      if (id.isEmpty()) {
        sharing.command(room -> room.publish(TrackRequest.audio(source)));
      }
      sharing.room().stream()
          .flatMap(room -> room.model().localParticipant().publications().stream())
          .filter(track -> id.equals(Optional.of(track.id())))
          .forEach(track -> track.setEnabled(!track.isEnabled()));
      sharing.changed();
    }
  }

  public static final class PlaySound extends SharingCommands.WhileSharing {
    @Execute
    void execute(Sharing sharing) {
      boolean playing = sharing.state().orElseThrow().playsSound();
      sharing.command(room -> room.setPlaysSound(!playing));
    }
  }
}
