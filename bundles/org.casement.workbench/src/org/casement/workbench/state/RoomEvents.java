package org.casement.workbench.state;

import java.util.Optional;
import java.util.Set;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState;
import org.casement.room.model.SessionListener;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;

/**
 * Listens to one room, and turns its events into state changes and status messages on the UI
 * thread. It ignores events that arrive after the workbench has left that room.
 */
final class RoomEvents implements SessionListener {
  /**
   * Warnings that the status line shows once. It shows the others from the room's state while they
   * last.
   */
  private static final Set<Problem> ONE_TIME_WARNINGS =
      Set.of(
          Problem.CONNECTION_FAILED,
          Problem.TUNNELLED,
          Problem.SOURCE_INCOMPLETE,
          Problem.LINK_EXPOSED,
          Problem.TOOL_FAILED,
          Problem.SIGNALING_FALLBACK,
          Problem.SIGNALING_UNAVAILABLE,
          Problem.TRANSPORT_FALLBACK,
          Problem.SOURCE_ENDED,
          Problem.NOT_ALLOWED,
          Problem.SOUND_UNAVAILABLE,
          Problem.MESSAGE_DROPPED);

  private final CurrentRoom room;
  private final Notifications notifications;
  private final UiThread ui;
  private boolean endsWithLastGuest;

  RoomEvents(CurrentRoom room, Notifications notifications, UiThread ui) {
    this.room = room;
    this.notifications = notifications;
    this.ui = ui;
  }

  void endWithLastGuest() {
    endsWithLastGuest = true;
  }

  @Override
  public void happened(RoomEvent event) {
    if (event instanceof RoomEvent.GuestAdmitted admitted) {
      show(Texts.get("status.admitted", admitted.guest().name()), false);
    } else if (event instanceof RoomEvent.GuestGone gone) {
      post(() -> guestGone(gone));
    } else if (event instanceof RoomEvent.Announced announced && !announced.sentence().isEmpty()) {
      show(Phrases.of(announced.sentence()), false);
    } else if (event instanceof RoomEvent.Admitted) {
      post(room::publishScreenSize);
    } else if (event instanceof RoomEvent.InvitationChanged) {
      show(Texts.get("status.renewed"), false);
    } else if (event instanceof RoomEvent.Warning warning
        && ONE_TIME_WARNINGS.contains(warning.problem())) {
      show(Phrases.of(warning.message()), true);
    } else if (event instanceof RoomEvent.Left left) {
      post(
          () -> {
            room.stop();
            if (!left.sentence().isEmpty()) {
              notifications.show(
                  new Notice(
                      Phrases.of(left.sentence()),
                      !left.reason().equals(DisconnectReason.ENDED.code())));
            }
          });
    }
  }

  @Override
  public void stateChanged(RoomState next) {
    post(() -> room.setState(next));
  }

  @Override
  public void participantChanged(Participant participant) {
    String request = Texts.get("status.asks", participant.name());
    if (participant.asksToPublish()) {
      show(request, false);
    } else {
      post(() -> notifications.withdraw(request));
    }
  }

  @Override
  public void participantReconnecting(Participant participant) {
    String localKey =
        participant.outage() == Outage.SIGNALING ? "status.signalingLost" : "status.reconnecting";
    show(
        Texts.get(
            participant instanceof LocalParticipant ? localKey : "status.otherReconnecting",
            participant.name()),
        true);
  }

  @Override
  public void participantReconnected(Participant participant) {
    show(
        Texts.get(
            participant instanceof LocalParticipant
                ? "status.reconnected"
                : "status.otherReconnected",
            participant.name()),
        false);
  }

  @Override
  public void mediaServerChanged(Optional<String> name) {
    show(Texts.get(name.isPresent() ? "status.server" : "status.noServer"), name.isPresent());
  }

  /** Always subscribes to chat, even if the user has turned automatic subscription off. */
  @Override
  public void trackPublished(RemotePublication publication) {
    if (ChatLog.isChatTrack(publication)) {
      publication.subscribe();
    }
  }

  @Override
  public void trackSubscriptionFailed(RemotePublication publication, String reason) {
    show(Phrases.title(publication.name()) + ": " + Phrases.of(reason), true);
  }

  @Override
  public void message(RemotePublication publication, String text) {
    if (ChatLog.isChatTrack(publication)) {
      String name = publication.participant().name();
      post(
          () -> {
            room.chat().add(name, text);
            notifications.show(new Notice(name + ": " + text, false));
          });
    }
  }

  /** Reports only the tracks that a tool requested. The user's own requests fail with a dialog. */
  @Override
  public void localTrackPublicationFailed(TrackRequest request, RefusedException cause) {
    if (!request.audience().isEmpty()) {
      show(String.valueOf(cause.getMessage()), true);
    }
  }

  private void guestGone(RoomEvent.GuestGone gone) {
    if (endsWithLastGuest && gone.guest().admitted() && room.admittedGuests().size() <= 1) {
      room.stop();
    }
    if (gone.reason() != DisconnectReason.FAILED) {
      notifications.show(new Notice(Texts.get("status.gone", gone.guest().name()), false));
    }
  }

  private void show(String text, boolean isWarning) {
    post(() -> notifications.show(new Notice(text, isWarning)));
  }

  private void post(Runnable change) {
    ui.execute(
        () -> {
          if (room.isCurrent(this)) {
            change.run();
          }
        });
  }
}
