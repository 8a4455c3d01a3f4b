package org.casement.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.capture.Sound;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Priority;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.Room;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;

/** Runs the prompt's commands that name a track. */
record TrackCommands(Room room, Output output) {
  static final Set<String> NAMES =
      Set.of("unpublish", "enable", "disable", "subscribe", "unsubscribe", "priority", "snapshot");

  private static final long SNAPSHOT_SECONDS = 15;

  static TrackRequest request(String source) {
    return source.equals(Sound.MICROPHONE) || source.equals(Sound.SYSTEM_AUDIO)
        ? TrackRequest.audio(source)
        : TrackRequest.video(source);
  }

  void execute(String command, String argument) throws RoomException, InterruptedException {
    String[] words = argument.split("\\s+", 2);
    String track = words[0];
    String value = words.length > 1 ? words[1] : "";
    switch (command) {
      case "unpublish" -> local(track).unpublish();
      case "enable", "disable" -> local(track).setEnabled(command.equals("enable"));
      case "subscribe" -> remote(track).subscribe();
      case "unsubscribe" -> remote(track).unsubscribe();
      case "priority" -> prioritise(track, value);
      default -> snapshot(track, value);
    }
  }

  private void prioritise(String track, String value) throws RoomException {
    if (!value.matches("low|standard|high")) {
      throw new RoomException(Problem.USAGE, "Write priority TRACK low, standard or high.");
    }
    Priority priority = Priority.valueOf(value.toUpperCase(Locale.ROOT));
    if (track.startsWith(room.localParticipant().id() + ".")) {
      local(track).setPriority(priority);
    } else {
      subscribed(track).setPriority(priority);
    }
  }

  private void snapshot(String track, String file) throws RoomException, InterruptedException {
    if (!(subscribed(track) instanceof RemoteTrack.Video) || file.isEmpty()) {
      throw new RoomException(Problem.USAGE, "Write snapshot TRACK FILE.png, for a video track.");
    }
    var deadline =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, SNAPSHOT_SECONDS, TimeUnit.SECONDS);
    if (!Snapshots.save(room, each -> each.id().equals(track), Path.of(file), deadline, output)) {
      throw new RoomException(
          Problem.SOURCE_UNAVAILABLE, "The track " + track + " shows no picture.");
    }
  }

  private LocalPublication local(String track) throws RoomException {
    return room.localParticipant().publications().stream()
        .filter(each -> each.id().equals(track))
        .findFirst()
        .orElseThrow(
            () ->
                new RoomException(
                    Problem.UNKNOWN_TRACK, "You publish no track \"" + track + "\"."));
  }

  private RemotePublication remote(String track) throws RoomException {
    return room.participants().stream()
        .flatMap(each -> each.publications().stream())
        .filter(each -> each.id().equals(track))
        .findFirst()
        .orElseThrow(
            () ->
                new RoomException(
                    Problem.UNKNOWN_TRACK, "Nobody else publishes a track \"" + track + "\"."));
  }

  private RemoteTrack subscribed(String track) throws RoomException {
    return remote(track)
        .track()
        .orElseThrow(
            () -> new RoomException(Problem.UNKNOWN_TRACK, "Subscribe to " + track + " first."));
  }
}
