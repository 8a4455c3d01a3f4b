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

/** Both ends of one connection in this process, to see whether anything gets through. */
final class Loop {
  private static final int PATIENCE_MILLIS = 8_000;
  private static final int PROBE_MILLIS = 100;

  /** The codes by which a TURN server turns a user down. */
  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403, 441);

  /** How far it got. */
  enum Outcome {
    CONNECTED,
    REFUSED,
    NO_ADDRESS,
    NO_TRAFFIC
  }

  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private volatile boolean hasAddress;

  private Loop() {}

  static Outcome run(Transport transport, Ice ice) throws InterruptedException, ExecutionException {
    var loop = new Loop();
    var sending = new CompletableFuture<Connection>();
    try (Connection receiver = transport.connect(Role.RECEIVE_PICTURE, ice, loop.new End(sending));
        Connection sender =
            transport.connect(
                Role.SEND_PICTURE,
                ice,
                loop.new End(CompletableFuture.completedFuture(receiver)))) {
      sending.complete(sender);
      for (int waited = 0; waited < PATIENCE_MILLIS; waited += PROBE_MILLIS) {
        try {
          return loop.outcome.get(PROBE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          sender.probe(new byte[1]);
        }
      }
      return loop.failure();
    }
  }

  private Outcome failure() {
    return hasAddress ? Outcome.NO_TRAFFIC : Outcome.NO_ADDRESS;
  }

  private final class End implements ConnectionListener {
    private final CompletableFuture<Connection> other;

    End(CompletableFuture<Connection> other) {
      this.other = other;
    }

    @Override
    public void negotiate(String json) {
      hasAddress |= json.contains(" typ ");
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
