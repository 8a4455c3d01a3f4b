package org.casement.cli;

import static org.casement.cli.Failures.require;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.server.ServerOptions;
import org.casement.server.TeamServer;
import org.casement.server.TermsException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.relay.server.RelayOptions;
import org.casement.storage.DataFolder;
import org.casement.storage.Interruption;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a signaling relay until it gets a signal to stop. */
@Command(
    name = "relay",
    sortOptions = false,
    description = "Runs a team's server, through which guests on other networks reach a host.",
    footer = "%nFor guests anywhere: casement relay --domain share.example.org --turn")
final class RelayCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Mixin RelayTlsOptions tls = new RelayTlsOptions();
  @Mixin RelayTurnOptions turn = new RelayTurnOptions();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: 7430, or 443 with --domain; 0 takes a free one.")
  @Nullable Integer port;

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

  @Option(names = "--open", description = "With --domain, let anyone host without a token.")
  boolean open;

  @Option(
      names = "--region",
      paramLabel = "NAME",
      description = "A name by which hosts can pick it.")
  String region = "";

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
    ServerOptions options = options();
    var quit = new CountDownLatch(1);
    // A relay serves the browser halves of its signaling plug-ins.
    services.plugins().start(new PluginEventPrinter(output));
    try (TeamServer server =
        TeamServer.start(options, DataFolder.ofThisProcess(), services.viewer())) {
      Interruption.runs(quit::countDown, Duration.ofSeconds(drainSeconds));
      announce(server, options);
      quit.await();
      server.drain(Duration.ofSeconds(drainSeconds));
    } catch (TermsException e) {
      throw new RoomException(Problem.USAGE, e);
    } catch (StorageException e) {
      throw new RoomException(Problem.STORAGE, e);
    }
    return 0;
  }

  private void announce(TeamServer server, ServerOptions options) {
    output.print(
        new Output.Event("ready")
            .with("port", server.port())
            .with("signaling", server.signalingAddress())
            .with("ports", server.publicPorts()),
        "The relay is running.");
    output.printForPeople(
        """
        Open these ports in the firewall: %s
        Hosts paste this line under Invitation > Team Server, or give it to --signaling:

          %s
        """
            .formatted(String.join(", ", server.publicPorts()), server.signalingAddress()));
    if (!options.relay().token().isEmpty()) {
      output.printForPeople("Put your token in place of " + TeamServer.TOKEN_PLACEHOLDER + ".");
    } else if (server.isOpen()) {
      output.printForPeople("It has no token, so anyone who can reach it can use it.");
    }
  }

  ServerOptions options() throws RoomException {
    String domain = tls.domain();
    int chosenPort = Objects.requireNonNullElse(port, domain.isEmpty() || behindProxy ? 7430 : 443);
    String prefix = "/" + path.replaceAll("^/+|/+$", "");
    require(
        chosenPort >= 0 && chosenPort <= 65_535,
        "--port must be from 0 to 65535, not " + port + ".");
    require(prefix.matches("/|(/\\w[\\w.~-]*)+"), "--path must be like /casement.");
    require(
        token.strip().matches("[!-~]*"),
        "The token may have only ASCII letters, digits and punctuation.");
    require(!open || token.isBlank(), "--open means no token, but one is given; choose one.");
    require(drainSeconds >= 0, "--drain-seconds cannot be negative.");
    require(socketsPerAddress > 0, "--per-address must be 1 or more.");
    var relay =
        new RelayOptions(
            address,
            chosenPort,
            prefix,
            token.strip(),
            region.strip(),
            broker.strip(),
            behindProxy,
            socketsPerAddress);
    return new ServerOptions(
        relay, domain, turn.publicAddress(), open, tls.files(), tls.acme(behindProxy), turn.turn());
  }
}
