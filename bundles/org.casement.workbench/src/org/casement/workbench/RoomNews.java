package org.casement.workbench;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.casement.room.Attendance;
import org.casement.room.AttendanceListener;
import org.casement.room.Farewell;
import org.casement.room.Problem;
import org.casement.room.RoomEvent;
import org.casement.room.RoomState;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.Outage;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.TrackRequest;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Monitor;

/** Brings one room's events to the UI thread, for as long as it is the workbench's room. */
final class RoomNews implements AttendanceListener {
  /** Warnings that are told once, and are no part of the room's state. */
  private static final Set<Problem> PASSING =
      Set.of(
          Problem.CONNECTION_FAILED,
          Problem.TUNNELLED,
          Problem.TOOL_FAILED,
          Problem.SIGNALING_FALLBACK,
          Problem.SIGNALING_UNAVAILABLE,
          Problem.TRANSPORT_FALLBACK,
          Problem.SOURCE_ENDED,
          Problem.NOT_ALLOWED,
          Problem.SOUND_UNAVAILABLE,
          Problem.MESSAGE_DROPPED);

  private final Sharing sharing;
  private boolean endsWithLastGuest;

  RoomNews(Sharing sharing) {
    this.sharing = sharing;
  }

  void endWithLastGuest() {
    endsWithLastGuest = true;
  }

  @Override
  public void happened(RoomEvent event) {
    if (event instanceof RoomEvent.GuestAdmitted admitted) {
      tell(Texts.get("status.admitted", admitted.guest().name()), false);
    } else if (event instanceof RoomEvent.GuestGone gone) {
      post(() -> guestGone(gone));
    } else if (event instanceof RoomEvent.Announced news) {
      tell(news.sentence(), false);
    } else if (event instanceof RoomEvent.Admitted) {
      post(() -> sharing.command(RoomNews::tellScreen));
    } else if (event instanceof RoomEvent.InvitationChanged) {
      tell(Texts.get("status.renewed"), false);
    } else if (event instanceof RoomEvent.Warning warning && PASSING.contains(warning.problem())) {
      tell(warning.message(), true);
    } else if (event instanceof RoomEvent.Left left) {
      post(
          () -> {
            sharing.stop();
            if (!left.sentence().isEmpty()) {
              sharing.announce(
                  new Sharing.Notice(
                      left.sentence(), !left.reason().equals(Farewell.ENDED.code())));
            }
          });
    }
  }

  @Override
  public void stateChanged(RoomState next) {
    post(() -> sharing.update(next));
  }

  @Override
  public void participantChanged(Participant participant) {
    if (participant.asksToPublish()) {
      tell(Texts.get("status.asks", participant.name()), false);
    }
  }

  @Override
  public void participantReconnecting(Participant participant) {
    String own =
        participant.outage() == Outage.SIGNALING ? "status.signalingLost" : "status.reconnecting";
    tell(
        Texts.get(
            participant instanceof LocalParticipant ? own : "status.otherReconnecting",
            participant.name()),
        true);
  }

  @Override
  public void participantReconnected(Participant participant) {
    tell(
        Texts.get(
            participant instanceof LocalParticipant
                ? "status.reconnected"
                : "status.otherReconnected",
            participant.name()),
        false);
  }

  @Override
  public void mediaServerChanged(Optional<String> name) {
    tell(Texts.get(name.isPresent() ? "status.server" : "status.noServer"), name.isPresent());
  }

  /** The chat is followed even where the user subscribes to pictures by hand. */
  @Override
  public void trackPublished(RemotePublication publication) {
    if (Chat.carries(publication)) {
      publication.subscribe();
    }
  }

  @Override
  public void trackSubscriptionFailed(RemotePublication publication, String reason) {
    tell(publication.name() + ": " + reason, true);
  }

  @Override
  public void message(RemotePublication publication, String text) {
    if (Chat.carries(publication)) {
      String name = publication.participant().name();
      post(
          () -> {
            sharing.chat.add(name, text);
            sharing.announce(new Sharing.Notice(name + ": " + text, false));
          });
    }
  }

  /** Of a track that a tool has asked for. The user's own fail with a dialog. */
  @Override
  public void localTrackPublicationFailed(TrackRequest request, RefusedException cause) {
    if (!request.audience().isEmpty()) {
      tell(String.valueOf(cause.getMessage()), true);
    }
  }

  /** For a host who wants to extend a desktop to this computer. */
  private static CompletableFuture<Void> tellScreen(Attendance room) {
    Display.getDefault()
        .asyncExec(
            () -> {
              Monitor monitor = Display.getCurrent().getPrimaryMonitor();
              Rectangle size = monitor.getBounds();
              room.model()
                  .localParticipant()
                  .setAttribute(
                      "screen",
                      size.width * monitor.getZoom() / 100
                          + "x"
                          + size.height * monitor.getZoom() / 100);
            });
    return CompletableFuture.completedFuture(null);
  }

  private void guestGone(RoomEvent.GuestGone gone) {
    if (endsWithLastGuest && gone.guest().admitted() && sharing.guests(true).size() <= 1) {
      sharing.stop();
    }
    if (gone.reason() != Farewell.FAILED) {
      sharing.announce(new Sharing.Notice(Texts.get("status.gone", gone.guest().name()), false));
    }
  }

  private void tell(String text, boolean isWarning) {
    post(() -> sharing.announce(new Sharing.Notice(text, isWarning)));
  }

  private void post(Runnable change) {
    sharing.onUiThread(
        () -> {
          if (sharing.hears(this)) {
            change.run();
          }
        });
  }
}
