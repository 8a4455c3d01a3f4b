package org.casement.room.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.casement.room.stream.SimulatedLink.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingTest {
  private static final long ENDLESS = Long.MAX_VALUE;

  private final SimulatedLink home = new SimulatedLink(10, 60, 0.5, 1);

  private static double percentile(List<Double> sorted, double share) {
    return sorted.get((int) (share * sorted.size()));
  }

  @ParameterizedTest
  @CsvSource({
    // Mbit/s, round trip, loss, paths, least share of the link, most median and p95 of the queue
    "10, 60, 0.5, 8, 0.8, 12, 30",
    "10, 60, 0, 0, 0.7, 15, 35",
    "2, 40, 0, 8, 0.8, 12, 30",
    "0.5, 40, 0, 8, 0.7, 25, 45",
    "50, 20, 0.1, 8, 0.8, 12, 30",
    "10, 300, 0, 8, 0.8, 15, 70",
    "200, 1, 0, 1, 0.8, 20, 30"
  })
  void fillsTheLinkAndKeepsItsQueueShort(
      double megabits, double trip, double loss, int paths, double share, int median, int p95) {
    var link = new SimulatedLink(megabits, trip, loss, 1);
    Transfer transfer = link.new Transfer(paths, ENDLESS);
    link.run(Math.max(4_000, 40 * trip));
    long before = transfer.read;
    List<Double> waits = link.run(10_000);
    assertThat((transfer.read - before) / (10_000 * link.bytesPerMilli)).isGreaterThan(share);
    assertThat(percentile(waits, 0.5)).isLessThan(median);
    assertThat(percentile(waits, 0.95)).isLessThan(p95);
  }

  @Test
  void streamsThatStartLateGetTheirShareAndAddNoQueue() {
    List<Transfer> all = new ArrayList<>();
    for (int count = 0; count < 6; count++) {
      all.add(home.new Transfer(8, ENDLESS));
      home.run(3_300);
    }
    List<Double> waits = home.run(70_000);
    assertThat(percentile(waits, 0.5)).isLessThan(15);
    assertThat(all).allMatch(transfer -> transfer.read > 8_000_000);
  }

  @Test
  void doesNotTakeJitterForAQueue() {
    home.jitter = 20;
    Transfer transfer = home.new Transfer(8, ENDLESS);
    home.run(8_000);
    long before = transfer.read;
    assertThat(percentile(home.run(10_000), 0.5)).isLessThan(12);
    assertThat((transfer.read - before) / (10_000 * home.bytesPerMilli)).isGreaterThan(0.75);
  }

  @Test
  void ignoresAnAnswerWithAnAbsurdTime() {
    Transfer transfer = home.new Transfer(8, ENDLESS);
    byte[] answer =
        ByteBuffer.allocate(FrameSender.PROBE_BYTES)
            .put(FrameSender.PONG)
            .putDouble(-1e308)
            .array();
    transfer.sender.probed(answer, home.now + 100);
    assertThat(transfer.sender.wantsMorePaths()).isFalse();
  }

  @Test
  void leavesAPictureAllThatItNeeds() {
    Transfer transfer = home.new Transfer(8, ENDLESS);
    home.run(5_000);
    home.addPicture(7);
    home.run(1_500);
    long before = transfer.read;
    List<Double> waits = home.run(10_000);
    // The picture's own bursts queue for up to 25 ms.
    assertThat(percentile(waits, 0.95)).isLessThan(50);
    assertThat(transfer.read - before).isBetween(500_000L, 3_000_000L);
  }

  @Test
  void followsALinkThatSlowsDownAndRecovers() {
    Transfer transfer = home.new Transfer(8, ENDLESS);
    home.run(5_000);
    home.bytesPerMilli /= 5;
    home.run(3_000);
    assertThat(percentile(home.run(5_000), 0.5)).isLessThan(15);
    home.bytesPerMilli *= 5;
    home.run(5_000);
    long before = transfer.read;
    home.run(5_000);
    assertThat((transfer.read - before) / (5_000 * home.bytesPerMilli)).isGreaterThan(0.75);
  }

  @Test
  void stopsForAReaderThatPauses() {
    var link = new SimulatedLink(200, 1, 0, 1);
    Transfer transfer = link.new Transfer(1, 80_000_000);
    link.run(2_000);
    transfer.isReading = false;
    link.run(20_000);
    assertThat(transfer.written - transfer.read)
        .isBetween((long) FrameReceiver.HOLD_BACK_BYTES, (long) FrameReceiver.MAX_BUFFERED_BYTES);
    transfer.isReading = true;
    transfer.readAll();
    link.run(20_000);
    assertThat(transfer.isAtEnd).isTrue();
    assertThat(transfer.read).isEqualTo(80_000_000);
  }

  @Test
  void deliversEveryByteInOrderOnAnyLink() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      var link =
          new SimulatedLink(1 + random.nextInt(50), random.nextInt(200), random.nextInt(6), seed);
      long length = seed < 3 ? seed : random.nextInt(1_000_000);
      Transfer transfer = link.new Transfer(random.nextInt(9), length);
      for (int second = 0; second < 200 && !transfer.isAtEnd; second++) {
        link.run(1_000);
      }
      assertThat(transfer.isAtEnd).as("seed %d", seed).isTrue();
      assertThat(transfer.read).as("seed %d", seed).isEqualTo(length);
    }
  }
}
