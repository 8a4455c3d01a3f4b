package org.casement.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.relay.server.RelayOptions;
import org.casement.signaling.relay.server.RelayServer;
import org.casement.storage.Interruption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a signaling relay until it gets a signal to stop. */
@Command(
    name = "relay",
    sortOptions = false,
    description =
        "Serves the viewer and forwards encrypted signaling, for guests who cannot reach a host.")
final class RelayCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Option(names = "--port", paramLabel = "N", description = "Default: 7430; 0 takes a free one.")
  int port = 7430;

  @Option(names = "--bind", paramLabel = "ADDRESS", description = "Listen on this address alone.")
  @Nullable String address;

  @Option(names = "--path", paramLabel = "PATH", description = "Serve under this prefix.")
  String path = "/";

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "The token that hosts must give. CASEMENT_RELAY_TOKEN keeps it out of the process list.")
  String token = System.getenv().getOrDefault("CASEMENT_RELAY_TOKEN", "");

  @Option(
      names = "--region",
      paramLabel = "NAME",
      description = "A name by which hosts can pick it.")
  String region = "";

  @Option(names = "--cert", paramLabel = "FILE", description = "Use TLS, with this PEM chain.")
  @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "FILE", description = "Its key, if not in the same file.")
  @Nullable Path key;

  @Option(names = "--behind-proxy", description = "Take guests' addresses from X-Forwarded-For.")
  boolean behindProxy;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description =
          "Share rooms with other relays through this mqtt[s]:// broker. Or set CASEMENT_RELAY_BROKER.")
  String broker = System.getenv().getOrDefault("CASEMENT_RELAY_BROKER", "");

  @Option(
      names = "--drain-seconds",
      paramLabel = "N",
      description = "On SIGTERM, disconnect clients gradually, within this time. Default: 10.")
  int drainSeconds = 10;

  @Option(
      names = "--per-address",
      paramLabel = "N",
      description =
          "Accept this many guests from one address, and a sixth as many rooms. Default: 600.")
  int socketsPerAddress = RelayOptions.DEFAULT_SOCKETS_PER_ADDRESS;

  RelayCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Override
  public Integer call() throws RoomException, SignalingException, InterruptedException {
    RelayOptions options = options();
    var quit = new CountDownLatch(1);
    Interruption.runs(quit::countDown, Duration.ofSeconds(drainSeconds));
    try (var relay = new RelayServer(options, services.viewer())) {
      output.print(
          new Output.Event("ready").with("port", relay.port()),
          "The relay is running. Hosts use: --signaling %s://%s:%s%s"
              .formatted(
                  certificate == null ? "ws" : "wss",
                  address == null ? "HOST" : address,
                  relay.port(),
                  options.path()));
      quit.await();
      relay.drain(Duration.ofSeconds(drainSeconds));
    }
    return 0;
  }

  private RelayOptions options() throws RoomException {
    String prefix = "/" + path.replaceAll("^/+|/+$", "");
    require(port >= 0 && port <= 65_535, "--port must be from 0 to 65535, not " + port + ".");
    require(prefix.matches("/|(/\\w[\\w.~-]*)+"), "--path must be like /casement.");
    require(
        token.strip().matches("[!-~]*"),
        "The token may have only ASCII letters, digits and punctuation.");
    require(drainSeconds >= 0, "--drain-seconds cannot be negative.");
    require(socketsPerAddress > 0, "--per-address must be 1 or more.");
    require(key == null || certificate != null, "--key needs --cert.");
    return new RelayOptions(
        address,
        port,
        prefix,
        token.strip(),
        region.strip(),
        broker.strip(),
        behindProxy,
        socketsPerAddress,
        certificate,
        key);
  }

  private static void require(boolean valid, String message) throws RoomException {
    if (!valid) {
      throw new RoomException(Problem.USAGE, message);
    }
  }
}
