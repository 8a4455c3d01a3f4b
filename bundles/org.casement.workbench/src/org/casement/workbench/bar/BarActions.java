package org.casement.workbench.bar;

import org.casement.capture.Sound;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;
import org.casement.room.model.TrackState;
import org.casement.workbench.state.CurrentRoom;

/**
 * What the bar's buttons do.
 *
 * @param changed updates the bar after a change of its model
 * @param openWorkbench brings the workbench's window to the front
 */
record BarActions(CurrentRoom room, BarModel model, Runnable changed, Runnable openWorkbench) {
  void toggleMicrophone() {
    room.toggleAudio(Sound.MICROPHONE);
  }

  void togglePause() {
    boolean paused = room.state().map(Status::pictureOf).orElseThrow() == TrackState.PAUSED;
    room.command(handle -> handle.setPaused(!paused));
  }

  void pauseAndShow() {
    model.reveal();
    room.command(handle -> handle.setPaused(true));
  }

  /** A guest who stops presenting expects to stay in the room. */
  void stop() {
    if (room.isHost()) {
      room.stop();
    } else {
      room.localPublications().stream()
          .filter(track -> track.kind() == TrackKind.VIDEO)
          .forEach(LocalPublication::unpublish);
    }
  }

  void toggleChat() {
    model.toggleChat();
    changed.run();
  }

  void toggleFolded() {
    model.toggleFolded();
    changed.run();
  }
}
