package org.casement.room.session;

import java.util.Locale;
import java.util.Optional;
import org.casement.room.model.Labels;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.TrackInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a room's events to the log. It records only ids, codes and the backend's name: links and
 * digits are secrets, and people's names and the sentences can hold whatever a user typed.
 */
public final class EventLog {
  private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);

  private EventLog() {}

  public static void record(RoomEvent event) {
    describe(event).ifPresent(LOG::info);
  }

  /** Empty for a tool's event, whose fields the room does not know to be safe. */
  static Optional<String> describe(RoomEvent event) {
    String text = null;
    if (event instanceof RoomEvent.Opened opened) {
      text = "Opened a room with the signaling backend " + opened.links().backend();
    } else if (event instanceof RoomEvent.SignalingChanged changed) {
      text = "Moved the room to the signaling backend " + changed.links().backend();
    } else if (event instanceof RoomEvent.InvitationChanged) {
      text = "The invitation has changed";
    } else if (event instanceof RoomEvent.JoinRequested request) {
      text = "Guest " + request.guest().id() + " asks to join";
    } else if (event instanceof RoomEvent.GuestAdmitted admitted) {
      text = "Guest " + admitted.guest().id() + " was admitted";
    } else if (event instanceof RoomEvent.GuestGone gone) {
      text = "Guest " + gone.guest().id() + " is gone (" + gone.reason().code() + ")";
    } else if (event instanceof RoomEvent.Waiting) {
      text = "Waiting for the host to admit this guest";
    } else if (event instanceof RoomEvent.Admitted admitted) {
      text = "Joined a room as " + Labels.clean(admitted.participant(), "?");
    } else if (event instanceof RoomEvent.TrackPublished published) {
      text = "Published " + describe(published.track());
    } else if (event instanceof RoomEvent.TrackUnpublished unpublished) {
      text = "Unpublished " + describe(unpublished.track());
    } else if (event instanceof RoomEvent.Left left) {
      text = "Left the room (" + left.reason() + ")";
    } else if (event instanceof RoomEvent.Warning warning) {
      text = "Warned the user (" + warning.problem().code() + ")";
    }
    return Optional.ofNullable(text);
  }

  private static String describe(TrackInfo track) {
    return track.kind().name().toLowerCase(Locale.ROOT) + " track " + Labels.clean(track.id(), "?");
  }
}
