package org.casement.cli;

import static org.casement.cli.Failures.require;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.casement.room.model.IceSettings;
import org.casement.room.model.RoomException;
import org.casement.server.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A relay's options for the STUN and TURN servers that it hands to hosts. */
final class RelayTurnOptions {
  private static final int DEFAULT_PORT = 3_478;

  @Option(
      names = "--turn",
      description = "Run a TURN server (coturn), so that pictures cross any NAT or firewall.")
  boolean own;

  @Option(names = "--turn-port", paramLabel = "N", description = "Its port. Default: 3478.")
  @Nullable Integer port;

  @Option(
      names = "--public-address",
      paramLabel = "IP",
      description = "This machine's address on the internet, if it is behind 1:1 NAT.")
  String publicAddress = "";

  @Option(
      names = "--ice",
      paramLabel = "URL",
      description = "Hand out this existing stun:, turn: or turns: server. Repeat it for more.")
  List<String> servers = new ArrayList<>();

  @Option(
      names = "--turn-secret",
      paramLabel = "TEXT",
      description = "The TURN server's shared secret. Or set CASEMENT_TURN_SECRET.")
  String secret = System.getenv().getOrDefault("CASEMENT_TURN_SECRET", "");

  @Option(
      names = "--turn-seconds",
      paramLabel = "N",
      description = "How long TURN credentials last. They are renewed in time. Default: 3600.")
  int seconds = 3_600;

  String publicAddress() throws RoomException {
    String address = publicAddress.strip();
    require(
        address.matches("|(\\d{1,3}\\.){3}\\d{1,3}|[\\p{XDigit}:]*:[\\p{XDigit}:]*"),
        "--public-address must be an IP address, like 203.0.113.5.");
    return address;
  }

  ServerOptions.Turn turn() throws RoomException {
    List<String> urls = IceSettings.urls(String.join(" ", servers));
    boolean needsSecret = IceSettings.hasTurn(urls);
    int chosenPort = Objects.requireNonNullElse(port, DEFAULT_PORT);
    require(!own || urls.isEmpty(), "--turn runs a TURN server, and --ice names one; choose one.");
    require(own || port == null, "--turn-port needs --turn.");
    require(chosenPort > 0 && chosenPort <= 65_535, "--turn-port must be from 1 to 65535.");
    require(seconds >= 5, "--turn-seconds must be 5 or more.");
    require(
        !needsSecret || !secret.isBlank(),
        "A TURN server needs --turn-secret, or CASEMENT_TURN_SECRET.");
    // coturn's configuration file has no escapes.
    require(
        !own || secret.strip().matches("[\\w+/=.~-]{0,200}"),
        "With --turn, the secret may have only letters, digits and + / = . ~ _ -.");
    return new ServerOptions.Turn(
        own ? chosenPort : 0,
        urls,
        own || needsSecret ? secret.strip() : "",
        Duration.ofSeconds(seconds));
  }
}
