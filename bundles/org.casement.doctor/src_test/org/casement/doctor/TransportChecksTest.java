package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.doctor.Finding.Status;
import org.casement.room.model.IceSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportChecksTest {
  private static final String TURN = "turn:127.0.0.1:3479";

  private static TransportChecks checks(FakeTransport transport, String secret) {
    return new TransportChecks(
        transport, new IceSettings(List.of(TURN), "ada", "s3cr3t", secret, false), false);
  }

  @ParameterizedTest
  @CsvSource({
    "works, OK, UDP works",
    "unreachable, WARNING, no address or free port",
    "blocked, WARNING, UDP does not get through"
  })
  void brokenUdpIsOnlyAWarning(String scenario, Status status, String message) throws Exception {
    var transport = new FakeTransport(scenario);

    Finding finding = checks(transport, "").local();

    assertThat(finding.status()).isEqualTo(status);
    assertThat(finding.message()).contains(message);
    assertThat(transport.openConnections).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "works, '', OK, relays.",
    "unauthorized, '', FAILED, turn-user and turn-password",
    "unauthorized, s3cr3t, FAILED, turn-secret",
    "unreachable, '', FAILED, port 3479",
    "blocked, '', FAILED, relay ports"
  })
  void aTurnServerIsTriedRelayOnlyAndItsFaultIsNamed(
      String scenario, String secret, Status status, String message) throws Exception {
    var transport = new FakeTransport(scenario);

    Finding finding = checks(transport, secret).turn(TURN);

    assertThat(finding.status()).isEqualTo(status);
    assertThat(finding.message()).contains(TURN, message).doesNotContain("s3cr3t");
    assertThat(transport.requests)
        .hasSize(2)
        .allMatch(ice -> ice.relayOnly() && ice.urls().equals(List.of(TURN)));
  }

  @Test
  void aMissingTransportFails() throws Exception {
    assertThat(TransportChecks.library(null).status()).isEqualTo(Status.FAILED);
    assertThat(TransportChecks.library(new FakeTransport("works")).status()).isEqualTo(Status.OK);
  }

  @ParameterizedTest
  @CsvSource({"true, OK", "false, FAILED"})
  void aStunAnswerCountsOnlyWithTheRequestsTransactionId(boolean sameId, Status status)
      throws Exception {
    try (var server = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      server.setSoTimeout(30_000);
      CompletableFuture<Finding> finding =
          Doctor.start(
              "stun", () -> TransportChecks.stun("stun:127.0.0.1:" + server.getLocalPort()));
      var packet = new DatagramPacket(new byte[20], 20);
      server.receive(packet);
      packet.getData()[19] ^= (byte) (sameId ? 0 : 1);
      // One answer for each try, so that none has to time out.
      for (int i = 0; i < 4; i++) {
        server.send(packet);
      }

      assertThat(finding.join().status()).isEqualTo(status);
    }
  }
}
