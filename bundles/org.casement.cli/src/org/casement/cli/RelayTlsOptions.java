package org.casement.cli;

import static org.casement.cli.Failures.require;

import java.io.Console;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.server.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A relay's options for its name and its certificate. */
final class RelayTlsOptions {
  @Option(
      names = "--domain",
      paramLabel = "NAME",
      description = "The server's name. It gets a certificate by ACME, port 443 and a token.")
  @Nullable String domain;

  @Option(
      names = "--agree-tos",
      description = "Agree to the certificate authority's terms of service.")
  boolean agreed;

  @Option(
      names = "--acme-directory",
      paramLabel = "URL",
      description = "Use this certificate authority. Default: Let's Encrypt.")
  @Nullable String directory;

  @Option(
      names = "--acme-email",
      paramLabel = "ADDRESS",
      description = "A contact for the certificate authority.")
  String email = "";

  @Option(
      names = "--acme-trust",
      paramLabel = "FILE",
      description = "The PEM certificate by which to trust a private authority's server.")
  String trust = "";

  @Option(
      names = "--cert",
      paramLabel = "FILE",
      description = "Use TLS, with this PEM chain. It is read again when it changes.")
  @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "FILE", description = "Its key, if not in the same file.")
  @Nullable Path key;

  /** The domain in ASCII, or empty. It may be written as a URL, or end in a dot. */
  String domain() throws RoomException {
    if (domain == null) {
      return "";
    }
    String name = domain.strip().replaceAll("(?i)^(https|wss)://|[./]+$", "");
    try {
      name = IDN.toASCII(name, IDN.USE_STD3_ASCII_RULES).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      name = "";
    }
    require(
        name.matches(".*\\.[a-z][^.]*"),
        "--domain must be a name like share.example.org, with no port or path. For an IP address,"
            + " leave it out.");
    return name;
  }

  Optional<ServerOptions.PemFiles> files() throws RoomException {
    require(key == null || certificate != null, "--key needs --cert.");
    return Optional.ofNullable(certificate)
        .map(chain -> new ServerOptions.PemFiles(chain, Objects.requireNonNullElse(key, chain)));
  }

  /** A proxy in front of the relay has the certificate itself. */
  Optional<ServerOptions.Acme> acme(boolean behindProxy) throws RoomException {
    if (domain == null || certificate != null || behindProxy) {
      require(
          directory == null && email.isEmpty() && trust.isEmpty(),
          "The --acme options need --domain, and do not go with --cert or --behind-proxy.");
      return Optional.empty();
    }
    require(email.matches("|[\\w.+'-]+@[\\w.-]+"), "--acme-email must be like admin@example.org.");
    return Optional.of(new ServerOptions.Acme(directory(), email, trust, this::agreesTo));
  }

  private URI directory() throws RoomException {
    String problem = "--acme-directory must be an https:// address.";
    try {
      var url = new URI(Objects.requireNonNullElse(directory, ServerOptions.Acme.LETS_ENCRYPT));
      require("https".equals(url.getScheme()) && url.getHost() != null, problem);
      return url;
    } catch (URISyntaxException e) {
      throw new RoomException(Problem.USAGE, problem);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Without a terminal, there is no line to read.
  private boolean agreesTo(String terms) {
    Console console = System.console();
    return agreed
        || (console != null
            && String.valueOf(
                    console.readLine(
                        "The certificate authority's terms of service: %s%nDo you agree? [y/N] ",
                        terms))
                .matches("(?i)\\s*y(es)?\\s*"));
  }
}
