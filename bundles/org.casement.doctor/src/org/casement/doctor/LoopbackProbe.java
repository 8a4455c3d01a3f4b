package org.casement.doctor;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.casement.transport.Transport;

/** Connects two peers inside this process, to see whether a probe gets from one to the other. */
final class LoopbackProbe {
  private static final int TIMEOUT_MILLIS = 8_000;
  private static final int PROBE_MILLIS = 100;

  /** The STUN error codes with which a TURN server rejects credentials. */
  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403, 441);

  /** How far the connection got. {@code NO_ADDRESS} means that no ICE candidate was found. */
  enum Outcome {
    CONNECTED,
    REFUSED,
    NO_ADDRESS,
    NO_TRAFFIC
  }

  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private volatile boolean hasCandidate;

  private LoopbackProbe() {}

  static Outcome run(Transport transport, Ice ice) throws InterruptedException, ExecutionException {
    var probe = new LoopbackProbe();
    var sending = new CompletableFuture<Connection>();
    try (Connection receiver =
            transport.connect(Role.RECEIVE_PICTURE, ice, probe.new Peer(sending));
        Connection sender =
            transport.connect(
                Role.SEND_PICTURE,
                ice,
                probe.new Peer(CompletableFuture.completedFuture(receiver)))) {
      sending.complete(sender);
      for (int waited = 0; waited < TIMEOUT_MILLIS; waited += PROBE_MILLIS) {
        try {
          return probe.outcome.get(PROBE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          sender.probe(new byte[1]);
        }
      }
      return probe.failure();
    }
  }

  private Outcome failure() {
    return hasCandidate ? Outcome.NO_TRAFFIC : Outcome.NO_ADDRESS;
  }

  /** Listens to one end, and passes its offer, answer and candidates straight to the other. */
  private final class Peer implements ConnectionListener {
    private final CompletableFuture<Connection> other;

    Peer(CompletableFuture<Connection> other) {
      this.other = other;
    }

    @Override
    public void negotiate(String json) {
      hasCandidate |= json.contains(" typ ");
      other.join().negotiate(json);
    }

    @Override
    public void probed(byte[] probe) {
      outcome.complete(Outcome.CONNECTED);
    }

    @Override
    public void serverFailed(String url, int code) {
      if (REFUSALS.contains(code)) {
        outcome.complete(Outcome.REFUSED);
      }
    }

    @Override
    public void failed(String reason) {
      outcome.complete(failure());
    }

    @Override
    public void received(byte[] message) {}

    @Override
    public void receivedVideo(Frame frame) {}

    @Override
    public void receivedSound(short[] samples) {}

    @Override
    public void measured(Statistics statistics) {}

    @Override
    public void closed() {}
  }
}
