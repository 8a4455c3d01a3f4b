package org.casement.doctor;

import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.casement.room.model.RoomOptions;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;

/**
 * Checks the signaling backend that sharing would use, by opening a room that nobody is invited to.
 */
final class SignalingCheck implements RendezvousListener {
  private SignalingCheck() {}

  static Finding run(List<SignalingBackend> backends, RoomOptions options)
      throws SignalingException {
    SignalingBackend backend =
        backends.stream()
            .filter(each -> each.accepts(options.signaling()))
            .findFirst()
            .orElse(null);
    if (backend == null) {
      return Finding.failed(
          "signaling",
          "No installed backend supports that signaling address; install its plug-in, or use lan or a relay.");
    }
    var request =
        new RendezvousRequest(options.signaling(), UUID.randomUUID().toString(), options.port());
    try (Rendezvous rendezvous = backend.host(request, new SignalingCheck())) {
      URI page = rendezvous.entrances().get(0).page();
      return Finding.ok(
          "signaling",
          backend.name().equals("lan")
              ? "Guests can open "
                  + page
                  + ". If they cannot, allow TCP port "
                  + page.getPort()
                  + " in this computer's firewall."
              : "The " + backend.name() + " backend accepts rooms, at " + page + ".");
    }
  }

  @Override
  public void received(String guest, String origin, byte[] message) {}

  @Override
  public void disconnected(String guest) {}

  @Override
  public void shortCodeTaken(String shortCode) {}

  @Override
  public void interrupted(String reason) {}

  @Override
  public void restored() {}
}
