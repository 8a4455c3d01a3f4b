package org.casement.cli;

import java.net.URI;
import java.util.concurrent.CompletableFuture;
import org.casement.cli.Output.Event;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.Reach;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomState.Links;
import org.casement.room.model.TrackInfo;

/**
 * Prints the room's own events, such as invitations and join requests. Scripts rely on the events'
 * names and fields, so those must not change.
 */
final class RoomEventPrinter extends ParticipantEventPrinter {
  private final CompletableFuture<RoomEvent.Left> ending = new CompletableFuture<>();

  RoomEventPrinter(Output output, boolean isHost) {
    super(output, isHost);
  }

  /** Completes when this participant has left the room, or the user asks to quit. */
  CompletableFuture<RoomEvent.Left> whenEnded() {
    return ending;
  }

  void quit() {
    ending.complete(new RoomEvent.Left(DisconnectReason.LEFT.code(), ""));
  }

  @Override
  public void happened(RoomEvent event) {
    if (event instanceof RoomEvent.Opened opened) {
      invitation("ready", opened.links());
    } else if (event instanceof RoomEvent.InvitationChanged changed) {
      invitation("invitationChanged", changed.links());
    } else if (event instanceof RoomEvent.SignalingChanged changed) {
      Links links = changed.links();
      output.print(
          new Event("signalingChanged")
              .with("backend", links.backend())
              .with("link", links.link())
              .with("compactLink", links.compactLink())
              .with("shortLink", links.shortLink()),
          "Signaling goes through " + links.backend() + " now.");
    } else if (event instanceof RoomEvent.JoinRequested request) {
      joinRequested(request.guest());
    } else if (event instanceof RoomEvent.GuestAdmitted admitted) {
      Guest guest = admitted.guest();
      output.print(about("participantConnected", guest), label(guest) + " is watching.");
    } else if (event instanceof RoomEvent.GuestGone gone) {
      String name = gone.guest().admitted() ? "participantDisconnected" : "joinClosed";
      String reason = gone.reason().code();
      output.print(
          about(name, gone.guest()).with("reason", reason),
          label(gone.guest()) + " is gone: " + reason + ".");
    } else if (event instanceof RoomEvent.TrackPublished published) {
      TrackInfo own = published.track();
      output.print(
          track("trackPublished", own)
              .with("source", published.source())
              .with("kind", word(own.kind()))
              .with("name", own.name())
              .with("priority", word(own.priority())),
          "Sharing " + own.name() + " (" + own.id() + ").");
    } else if (event instanceof RoomEvent.TrackUnpublished unpublished) {
      output.printForScripts(track("trackUnpublished", unpublished.track()));
    } else if (event instanceof RoomEvent.Waiting waiting) {
      output.print(
          new Event("waiting").with("digits", waiting.digits()),
          "Waiting for the host, who should see " + waiting.digits() + ".");
    } else if (event instanceof RoomEvent.Admitted admitted) {
      output.print(
          new Event("connected").with("participant", admitted.participant()), "You are in.");
    } else if (event instanceof RoomEvent.Announced announced) {
      var json = new Event(announced.event());
      announced.fields().forEach(json::with);
      if (announced.sentence().isEmpty()) {
        output.printForScripts(json);
      } else {
        output.print(json, announced.sentence());
      }
    } else if (event instanceof RoomEvent.Left left) {
      output.printForScripts(new Event("disconnected").with("reason", left.reason()));
      ending.complete(left);
    } else if (event instanceof RoomEvent.Warning warning) {
      if (warning.problem() == Problem.SOURCE_ENDED) {
        output.error(warning.problem(), warning.message());
      } else {
        output.warning(warning.problem(), warning.message());
      }
    }
  }

  @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24, there is a console even for a pipe.
  private void invitation(String name, Links links) {
    if (!output.isJson()) {
      output.printForPeople(TerminalQr.draw(links.compactLink(), System.console() != null));
    }
    output.print(
        new Event(name)
            .with("port", portOf(links.entrance().page()))
            .with("link", links.link())
            .with("compactLink", links.compactLink())
            .with("shortLink", links.shortLink())
            .with("reach", word(links.reach()))
            .with("room", links.room())
            .with("fingerprint", links.fingerprint()),
        "Link:       " + links.compactLink());
    output.printForPeople(
        "Short link: "
            + (links.shortLink().isEmpty() ? "off; type renew for a new one" : links.shortLink()));
    output.printForPeople("Reach:      " + describe(links.reach()));
    if (!links.fingerprint().isEmpty()) {
      output.printForPeople("Certificate: SHA-256 " + links.fingerprint());
    }
  }

  private void joinRequested(Guest guest) {
    output.print(
        about("joinRequested", guest)
            .with("address", guest.address())
            .with("device", guest.device())
            .with("digits", guest.digits()),
        "%s asks to join from %s (%s). If their screen shows %s, type: admit %s"
            .formatted(guest.name(), guest.address(), guest.device(), guest.digits(), guest.id()));
  }

  private static Event about(String name, Guest guest) {
    return new Event(name).with("participant", guest.id()).with("name", guest.name());
  }

  private static Event track(String name, TrackInfo track) {
    return new Event(name)
        .with("participant", track.id().replaceFirst("\\..*", ""))
        .with("track", track.id());
  }

  private static String label(Guest guest) {
    return guest.name() + " (" + guest.id() + ")";
  }

  private static String describe(Reach reach) {
    return switch (reach) {
      case COMPUTER -> "this computer only";
      case NETWORK -> "this network only; for guests elsewhere, give --signaling a team server";
      case MIXED -> "browsers on this network, and Casement anywhere";
      case ANYWHERE -> "anywhere";
    };
  }

  private static int portOf(URI page) {
    int defaultPort = page.getScheme().equals("https") ? 443 : 80;
    return page.getPort() < 0 ? defaultPort : page.getPort();
  }
}
