package org.casement.transport.webrtc.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.casement.transport.Connection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every message arrives once, whole and in order, whatever the link does. */
class DeliveryTest {
  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void messagesSurviveLossReorderingDuplicationAndOutages(int seed) {
    var random = new Random(seed * 7_919L);
    var link = new Simulation(seed, 1 + random.nextInt(50), 16 + random.nextInt(300), 0);
    List<byte[]> sent = new ArrayList<>();
    for (int step = 0; step < 80; step++) {
      if (step % 8 == 0) {
        disturb(link, random);
      }
      int[] sizes = {0, 1 + random.nextInt(3_000), random.nextInt(Connection.LARGEST_MESSAGE + 1)};
      byte[] message = new byte[sizes[random.nextInt(sizes.length)]];
      random.nextBytes(message);
      sent.add(message);
      link.send(message);
      link.run(random.nextInt(3) * random.nextInt(150));
    }
    link.loss = Math.min(link.loss, 0.1);
    link.paths.get(0).broken = false;
    link.runUntil(() -> link.received.size() >= sent.size());
    link.run(5_000);

    assertThat(Arrays.deepEquals(link.received.toArray(), sent.toArray())).isTrue();
    assertThat(link.sender.estimate(7).sentBytes())
        .isEqualTo(7 + sent.stream().mapToLong(message -> message.length).sum());
  }

  private static void disturb(Simulation link, Random random) {
    link.loss = new double[] {0, 0.005, 0.02, 0.3, 1}[random.nextInt(5)];
    link.duplication = random.nextInt(2) * 0.1;
    link.jitter = random.nextInt(2) * random.nextInt(100);
    link.queueLimit = 5 + random.nextInt(300);
    link.busyUntil = link.now + random.nextInt(200);
    var path = link.paths.get(random.nextInt(link.paths.size()));
    path.broken = random.nextInt(3) == 0;
    path.windowPackets = 1 + random.nextInt(20);
    if (random.nextInt(8) == 0) {
      link.sender.removePath(link.paths.get(1 + random.nextInt(link.paths.size() - 1)));
    }
  }

  @Test
  void theStreamWaitsForTheMessagesOfChannelZero() {
    var link = new Simulation(1, 100, 20, 0, 2);
    for (int i = 0; i < 100; i++) {
      link.send(new byte[60_000]);
    }
    link.receiver.countEarlierMessage();
    link.run(3_000);
    assertThat(link.received).isEmpty();
    assertThat(link.sender.queuedBytes()).as("held back by the receiver's window").isPositive();

    link.receiver.countEarlierMessage();
    link.runUntil(() -> link.received.size() == 100);
  }

  @Test
  void theBackupPathIsUsedOnlyWhileNoOtherWorks() {
    var link = new Simulation(1, 10, 60, 0);
    var backup = link.paths.get(0);
    var others = link.paths.subList(1, link.paths.size());
    link.burst(200_000);
    assertThat(backup.sentBytes).isZero();

    others.forEach(path -> path.broken = true);
    link.burst(200_000);
    assertThat(backup.sentBytes).isGreaterThan(200_000);

    others.forEach(path -> path.broken = false);
    link.settle();
    backup.sentBytes = 0;
    link.burst(200_000);
    assertThat(backup.sentBytes).isZero();
  }

  @Test
  void anAcknowledgementOfWhatWasNeverSentIsIgnored() {
    var link = new Simulation(1, 10, 60, 1);
    link.send(new byte[3_000]);
    link.run(50);
    var all = new BitSet();
    all.set(0, Ack.BITS);
    link.sender.receive(new Ack(1_000, 3, all).toBytes(), link.now);
    link.sender.receive(new Ack(3, 100, all).toBytes(), link.now);
    link.loss = 0;
    link.runUntil(() -> link.received.size() == 1);
    assertThat(link.received.get(0)).hasSize(3_000);
  }
}
