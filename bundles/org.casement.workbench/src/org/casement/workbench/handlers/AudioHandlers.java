package org.casement.workbench.handlers;

import jakarta.inject.Named;
import java.util.Optional;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.TrackInfo;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;

/** The handlers that turn sending and playing audio on and off. */
public final class AudioHandlers {
  private AudioHandlers() {}

  /** Publishes an audio source the first time, and mutes or unmutes it after that. */
  public static final class ToggleSource {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return !room.isIdle() && !room.isStarting();
    }

    @Execute
    void execute(@Named("sound") String source, CurrentRoom room, Observers observers) {
      Optional<String> id = room.audioTrack(source).map(TrackInfo::id);
      if (id.isEmpty()) {
        room.command(handle -> handle.publish(TrackRequest.audio(source)));
      }
      room.handle().stream()
          .flatMap(handle -> handle.model().localParticipant().publications().stream())
          .filter(track -> id.equals(Optional.of(track.id())))
          .forEach(track -> track.setEnabled(!track.isEnabled()));
      observers.notifyNow();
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
