package org.casement.doctor;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.casement.room.model.IceSettings;
import org.casement.transport.Ice;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;

/**
 * Checks the routes that a picture can take: direct UDP, and a STUN or TURN server.
 *
 * @param fromBackend whether the signaling backend has supplied the servers and their credentials
 */
record TransportChecks(Transport direct, IceSettings servers, boolean fromBackend) {
  private static final int STUN_TRIES = 4;
  private static final int STUN_MILLIS = 750;
  private static final int TLS_MILLIS = 5_000;
  private static final int BINDING_REQUEST = 0x0001_0000;
  private static final int MAGIC_COOKIE = 0x2112_a442;

  static Finding library(@Nullable Transport direct) throws TransportException {
    if (direct == null) {
      return Finding.failed("library", "The direct transport is missing; install Casement again.");
    }
    direct.prepare();
    return Finding.ok("library", "WebRTC's library loads.");
  }

  Finding local() throws InterruptedException, ExecutionException {
    return switch (LoopbackProbe.run(direct, Ice.NONE)) {
      case CONNECTED ->
          Finding.ok(
              "udp",
              "UDP works on this computer. If pictures still use the tunnel, a firewall between you and the guest blocks it.");
      case NO_ADDRESS ->
          Finding.warning(
              "udp",
              "There is no address or free port for UDP, so pictures use the slower tunnel; connect to a network, or widen udp-ports.");
      case NO_TRAFFIC, REFUSED ->
          Finding.warning(
              "udp",
              "UDP does not get through, so pictures use the slower tunnel; allow UDP in this computer's firewall, or set a TURN server over TCP.");
    };
  }

  /**
   * Sends a binding request (RFC 8489) itself. WebRTC would take most of a minute to give up on a
   * server, and reports nothing about it if there is no NAT.
   */
  static Finding stun(String url) throws IOException {
    IceSettings.Server server = IceSettings.Server.of(url);
    var address = new InetSocketAddress(server.host(), server.port());
    if (address.isUnresolved()) {
      return unknownName("stun", server);
    }
    var random = new SecureRandom();
    byte[] request =
        ByteBuffer.allocate(20)
            .putInt(BINDING_REQUEST)
            .putInt(MAGIC_COOKIE)
            .putLong(random.nextLong())
            .putInt(random.nextInt())
            .array();
    try (var socket = new DatagramSocket()) {
      socket.setSoTimeout(STUN_MILLIS);
      for (int i = 0; i < STUN_TRIES; i++) {
        if (isAnswered(socket, address, request)) {
          return Finding.ok("stun", url + " answers.");
        }
      }
    }
    return Finding.failed(
        "stun",
        url
            + " does not answer; check its address, and that UDP port "
            + server.port()
            + " is open in every firewall.");
  }

  Finding turn(String url) throws InterruptedException, ExecutionException {
    IceSettings.Server server = IceSettings.Server.of(url);
    if (new InetSocketAddress(server.host(), server.port()).isUnresolved()) {
      return unknownName("turn", server);
    }
    Ice minted = servers.forParticipant("doctor", Instant.now());
    return switch (LoopbackProbe.run(
        direct, new Ice(List.of(url), minted.user(), minted.password(), true))) {
      case CONNECTED -> Finding.ok("turn", url + " relays.");
      case REFUSED ->
          Finding.failed("turn", url + " refuses the credentials; check " + credentialsSource());
      case NO_ADDRESS ->
          Finding.failed(
              "turn",
              url
                  + " does not answer; check its address, and that port "
                  + server.port()
                  + " is open in every firewall.");
      case NO_TRAFFIC ->
          Finding.failed(
              "turn",
              url
                  + " accepts the credentials but relays nothing; open its relay ports, and check its external address.");
    };
  }

  /**
   * Checks a {@code turns:} server's certificate, because browsers use the server only if it is
   * valid.
   */
  static Finding certificate(String url) {
    IceSettings.Server server = IceSettings.Server.of(url);
    try (var plain = new Socket()) {
      plain.connect(new InetSocketAddress(server.host(), server.port()), TLS_MILLIS);
      plain.setSoTimeout(TLS_MILLIS);
      try (var socket =
          (SSLSocket)
              ((SSLSocketFactory) SSLSocketFactory.getDefault())
                  .createSocket(plain, server.host(), server.port(), true)) {
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
      }
      return Finding.ok("turnCertificate", "The certificate of " + url + " is valid.");
    } catch (SSLException e) {
      return Finding.warning(
          "turnCertificate",
          "The certificate of "
              + url
              + " is not trusted, so browsers will not use that server; give it one from a public authority, for that name.");
    } catch (IOException e) {
      return Finding.warning(
          "turnCertificate",
          "The certificate of " + url + " could not be read, because the server does not answer.");
    }
  }

  private String credentialsSource() {
    if (fromBackend) {
      return "the relay's --turn-secret, and its clock.";
    }
    return servers.secret().isEmpty()
        ? "turn-user and turn-password."
        : "turn-secret, and this computer's clock.";
  }

  private static boolean isAnswered(
      DatagramSocket socket, InetSocketAddress address, byte[] request) {
    try {
      var answer = new DatagramPacket(new byte[576], 576);
      socket.send(new DatagramPacket(request, request.length, address));
      socket.receive(answer);
      return Arrays.equals(answer.getData(), 4, request.length, request, 4, request.length);
    } catch (IOException e) {
      return false;
    }
  }

  private static Finding unknownName(String check, IceSettings.Server server) {
    return Finding.failed(
        check,
        "The name "
            + server.host()
            + " is not known; check its spelling, and this computer's DNS.");
  }
}
