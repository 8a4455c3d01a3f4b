package org.casement.server;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.casement.signaling.relay.server.RelayOptions;

/**
 * The settings of a team's server.
 *
 * @param domain the name under which hosts and guests reach it, or empty
 * @param publicAddress the IP address that a 1:1 NAT gives this machine, or empty
 * @param open whether a relay with a domain and no token lets anyone host
 * @param files the certificate, unless it comes by ACME or there is no TLS
 */
public record ServerOptions(
    RelayOptions relay,
    String domain,
    String publicAddress,
    boolean open,
    Optional<PemFiles> files,
    Optional<Acme> acme,
    Turn turn) {
  /** A certificate chain and its key. They may be the same file. */
  public record PemFiles(Path chain, Path key) {}

  /**
   * How to get the domain's certificate.
   *
   * @param email a contact for the authority, or empty
   * @param trust a PEM file with the authority's own certificate, or empty
   * @param agreesTo asks the operator about the terms of service at this address. It may block
   */
  public record Acme(URI directory, String email, String trust, Predicate<String> agreesTo) {
    public static final String LETS_ENCRYPT = "https://acme-v02.api.letsencrypt.org/directory";
  }

  /**
   * The STUN and TURN servers for hosts.
   *
   * @param coturnPort the port for a coturn of the relay's own, or 0 for none
   * @param urls existing servers
   * @param secret the TURN server's shared secret. If it is empty, the own coturn gets a random one
   */
  public record Turn(int coturnPort, List<String> urls, String secret, Duration lifetime) {
    @Override
    public String toString() {
      return "Turn" + urls;
    }
  }

  boolean hasTls() {
    return files.isPresent() || acme.isPresent();
  }
}
