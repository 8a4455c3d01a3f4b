package org.casement.signaling.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.casement.signaling.Trust;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One TLS port serves https, answers ACME challenges and forwards TURN. */
class TlsPortTest {
  private static final int TIMEOUT_MILLIS = 60_000;

  @TempDir Path folder;
  private ServerCertificate first;
  private ServerCertificate second;
  private WebServer server;

  @BeforeEach
  void makeCertificates() throws Exception {
    first = SelfSignedCertificate.make(List.of("127.0.0.1"));
    second = SelfSignedCertificate.make(List.of("127.0.0.1"));
    replace("trusted.pem", chainOf(first) + chainOf(second));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private static String chainOf(ServerCertificate certificate) throws Exception {
    return ServerCertificateTest.pem("CERTIFICATE", certificate.chain().get(0).getEncoded());
  }

  private static String keyOf(ServerCertificate certificate) {
    return ServerCertificateTest.pem("PRIVATE KEY", certificate.key().getEncoded());
  }

  private Path replace(String name, String text) throws IOException {
    Path next = Files.writeString(folder.resolve("next"), text);
    return Files.move(next, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  private void start(CertificateSource source, Optional<InetSocketAddress> turn) throws Exception {
    server =
        new WebServer(
            "/",
            Optional.of(new WebServer.Tls(source, turn)),
            Optional.empty(),
            10,
            sockets -> {},
            ViewerHandler.ofRelay(name -> Optional.empty()));
    server.bind("127.0.0.1", 0);
    server.start();
  }

  private SSLSocket connect(String... protocols) throws Exception {
    var socket =
        (SSLSocket)
            Trust.in(folder.resolve("trusted.pem").toString())
                .getSocketFactory()
                .createSocket("127.0.0.1", server.port());
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setApplicationProtocols(protocols);
    socket.setSSLParameters(parameters);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    return socket;
  }

  private Certificate served(String... protocols) throws Exception {
    try (SSLSocket socket = connect(protocols)) {
      return socket.getSession().getPeerCertificates()[0];
    }
  }

  @Test
  void changedFilesAreUsedOnceTheyBelongTogether() throws Exception {
    start(
        new CertificateFiles(replace("chain", chainOf(first)), replace("key", keyOf(first))),
        Optional.empty());
    assertThat(served()).isEqualTo(first.chain().get(0));

    replace("chain", chainOf(second));
    assertThat(served()).isEqualTo(first.chain().get(0));
    replace("key", keyOf(second));
    assertThat(served()).isEqualTo(second.chain().get(0));
    Files.delete(folder.resolve("key"));
    assertThat(served()).isEqualTo(second.chain().get(0));
  }

  @Test
  void onlyAnAuthorityIsShownTheChallenge() throws Exception {
    start(
        new CertificateSource() {
          @Override
          public Optional<ServerCertificate> current() {
            return Optional.of(first);
          }

          @Override
          public Optional<ServerCertificate> challenge() {
            return Optional.of(second);
          }
        },
        Optional.empty());
    assertThat(served("acme-tls/1")).isEqualTo(second.chain().get(0));
    assertThat(served("h2", "http/1.1")).isEqualTo(first.chain().get(0));
    assertThat(served("stun.turn")).isEqualTo(first.chain().get(0));
  }

  @Test
  void turnIsForwardedWholeInBothDirectionsBesideHttps() throws Exception {
    byte[] sent = new byte[2 << 20];
    new Random(1).nextBytes(sent);
    ByteBuffer.wrap(sent).putInt(0x0003_0000).putInt(0x2112_a442);
    try (var turn = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      turn.setSoTimeout(TIMEOUT_MILLIS);
      start(
          () -> Optional.of(first), Optional.of((InetSocketAddress) turn.getLocalSocketAddress()));
      var echo =
          new FutureTask<>(
              () -> {
                try (Socket client = turn.accept()) {
                  client.getOutputStream().write(client.getInputStream().readNBytes(sent.length));
                  return true;
                }
              });
      new Thread(echo).start();
      try (SSLSocket client = connect()) {
        client.getOutputStream().write(sent);
        assertThat(client.getInputStream().readAllBytes()).isEqualTo(sent);
      }
      assertThat(echo.get()).isTrue();
    }
    try (SSLSocket browser = connect("http/1.1")) {
      browser.getOutputStream().write("GET /x HTTP/1.0\r\n\r\n".getBytes(US_ASCII));
      assertThat(new String(browser.getInputStream().readAllBytes(), US_ASCII))
          .startsWith("HTTP/1.1 404");
    }
  }
}
