package org.casement.doctor;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.RoomOptions;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.IceServers;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;

/**
 * Checks the signaling backend that sharing would use. It opens a room that nobody is invited to,
 * and on a server also sends it a message as a guest would.
 */
final class SignalingCheck implements RendezvousListener, Wire.Listener {
  private static final int KNOCKS = 10;
  private static final int KNOCK_MILLIS = 500;

  private final List<SignalingBackend> backends;
  private final List<Dialer> dialers;
  private final CountDownLatch reached = new CountDownLatch(1);
  private volatile IceServers offered = IceServers.NONE;

  SignalingCheck(List<SignalingBackend> backends, List<Dialer> dialers) {
    this.backends = backends;
    this.dialers = dialers;
  }

  Finding run(RoomOptions options) throws SignalingException, InterruptedException {
    SignalingBackend backend =
        backends.stream()
            .filter(each -> each.accepts(options.signaling()))
            .findFirst()
            .orElse(null);
    if (backend == null) {
      return Finding.failed("signaling", MissingProvider.noBackend(options.signaling()).sentence());
    }
    var request =
        new RendezvousRequest(options.signaling(), UUID.randomUUID().toString(), options.port());
    try (Rendezvous rendezvous = backend.host(request, this)) {
      Entrance entrance = rendezvous.entrances().get(0);
      URI page = entrance.page();
      if (backend.name().equals("lan")) {
        return Finding.ok(
            "signaling",
            "Guests can open %s. If they cannot, allow TCP port %s in this computer's firewall."
                .formatted(page, page.getPort()));
      }
      String accepts = "The " + backend.name() + " backend accepts rooms, at " + page;
      return guestsProblem(entrance, request.room())
          .map(why -> Finding.failed("signaling", accepts + ", but guests cannot get in. " + why))
          .orElseGet(() -> Finding.ok("signaling", accepts + "."));
    }
  }

  /** The STUN and TURN servers that the backend offered during {@link #run}. */
  IceServers offered() {
    return offered;
  }

  /** A backend that only browsers can join has no dialer, and is not tried. */
  private Optional<String> guestsProblem(Entrance entrance, String room)
      throws InterruptedException {
    Dialer dialer =
        dialers.stream().filter(each -> each.dials(entrance.via())).findFirst().orElse(null);
    if (dialer == null) {
      return Optional.empty();
    }
    try (Wire wire = dialer.dial(entrance, room, this)) {
      for (int i = 0; i < KNOCKS; i++) {
        wire.send(new byte[] {0});
        if (reached.await(KNOCK_MILLIS, TimeUnit.MILLISECONDS)) {
          return Optional.empty();
        }
      }
      return Optional.of("Their messages do not arrive; check what stands in front of the server.");
    } catch (SignalingException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void iceServersOffered(IceServers servers) {
    offered = servers;
  }

  @Override
  public void received(String guest, String origin, byte[] message) {
    reached.countDown();
  }

  @Override
  public void disconnected(String guest) {}

  @Override
  public void shortCodeTaken(String shortCode) {}

  @Override
  public void received(byte[] message) {}

  @Override
  public void closed(String cause) {}
}
