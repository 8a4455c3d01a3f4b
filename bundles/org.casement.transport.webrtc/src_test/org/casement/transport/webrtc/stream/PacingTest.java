package org.casement.transport.webrtc.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How well the stream uses a link. All times here are on the simulated clock. */
class PacingTest {
  @ParameterizedTest
  @CsvSource({"10, 60, 0.005", "4, 40, 0.02", "1, 60, 0.005", "100, 30, 0", "20, 200, 0"})
  void burstsBetweenPausesGoAtTheLinksRate(double megabits, double roundTrip, double loss) {
    Simulation link = started(megabits, roundTrip, loss);
    double limit = roundTrip / 2 + 120_000 / (125 * megabits);
    assertThat(link.burst(120_000)).as("the first").isLessThan(1.25 * limit);
    DoubleSupplier afterPause =
        () -> {
          link.run(1_000);
          return link.burst(120_000);
        };
    assertThat(percentile(90, 40, afterPause)).isLessThan(1.25 * limit);
    assertThat(link.sender.estimate(0).kbps()).isBetween(650 * megabits, 1_000 * megabits);
    assertThat(link.sender.estimate(0).roundTripMillis()).isBetween(roundTrip, roundTrip + 12);
  }

  @ParameterizedTest
  @CsvSource({"10, 60, 0.005", "4, 40, 0.02", "1, 60, 0", "100, 30, 0", "20, 200, 0"})
  void aFullLinkHasAShortQueue(double megabits, double roundTrip, double loss) {
    Simulation link = started(megabits, roundTrip, loss);
    link.saturate(12_000);
    assertThat(link.saturate(3_000)).isGreaterThan(0.8 * megabits);
    assertThat(queueWhileFull(link)).isLessThan(20);
  }

  @Test
  void theRateFollowsTheLinkDownAndUp() {
    Simulation link = started(20, 60, 0.005);
    link.saturate(1_000);
    link.megabits = 2;
    link.saturate(4_000);
    assertThat(queueWhileFull(link)).isLessThan(20);
    assertThat(link.sender.estimate(0).kbps()).isBetween(1_300.0, 2_000.0);
    link.megabits = 20;
    link.saturate(2_000);
    assertThat(link.saturate(2_000)).isGreaterThan(15);
  }

  @Test
  void theRateReturnsAfterAnOutage() {
    Simulation link = started(10, 60, 0);
    link.loss = 1;
    link.saturate(8_000);
    link.loss = 0;
    link.saturate(2_500);
    assertThat(link.saturate(1_000)).isGreaterThan(7);
  }

  @ParameterizedTest
  @CsvSource({"10, 60, true", "10, 60, false", "4, 40, true", "4, 40, false", "10, 200, true"})
  void aDownloadAndTheStreamBothGetAShare(double megabits, double roundTrip, boolean streamFirst) {
    var link = new Simulation(1, megabits, roundTrip, 0);
    if (streamFirst) {
      link.saturate(3_000);
    }
    var download = link.new Download();
    double stream = link.saturate(60_000);
    assertThat(download.bytes / 125.0 / 60_000).isGreaterThan(megabits / 3);
    assertThat(stream).isGreaterThan(megabits / 4);
  }

  @Test
  void videoIsLeftPartOfTheLink() {
    Simulation link = started(10, 60, 0);
    link.saturate(1_000);
    DoubleSupplier besideVideo =
        () -> {
          link.sender.videoSent(link.now);
          return link.saturate(100);
        };
    assertThat(percentile(50, 30, besideVideo)).isBetween(3.0, 6.0);
  }

  @Test
  void aBusySubscriberDoesNotLowerTheEstimate() {
    Simulation link = started(10, 60, 0.005);
    for (int i = 0; i < 100; i++) {
      link.after(link.random.nextInt(120), () -> link.busyUntil = link.now + 50);
      link.burst(100_000);
    }
    assertThat(link.sender.estimate(0).kbps()).isBetween(7_000.0, 10_000.0);
  }

  @Test
  void theEstimateAllowsForSmallWindows() {
    Simulation link = started(10, 60, 0);
    link.paths.forEach(path -> path.windowPackets = 4);
    link.saturate(2_000);
    double kbps = 1_000 * link.saturate(2_000);
    assertThat(link.sender.estimate(0).kbps()).isBetween(0.8 * kbps, 1.5 * kbps);
  }

  @Test
  void aLostKeystrokeSeldomCostsARoundTrip() {
    Simulation link = started(4, 40, 0.05);
    DoubleSupplier keystroke =
        () -> {
          link.run(200);
          return link.burst(200);
        };
    assertThat(percentile(99, 1_000, keystroke)).isLessThan(25);
  }

  @Test
  void smallUpdatesCostLittleMoreThanTheirBytesAndAPauseCostsNothing() {
    Simulation link = started(4, 40, 0.02);
    link.wireBytes = 0;
    for (int i = 0; i < 300; i++) {
      link.send(new byte[1_500]);
      link.run(33);
    }
    link.settle();
    assertThat(link.wireBytes / 300).isLessThan(1_500 + 600);
    assertThat(link.sender.poll(link.now)).isInfinite();
  }

  private static Simulation started(double megabits, double roundTrip, double loss) {
    var link = new Simulation(1, megabits, roundTrip, loss);
    link.settle();
    return link;
  }

  private static double queueWhileFull(Simulation link) {
    return percentile(
        50,
        100,
        () -> {
          link.saturate(30);
          return link.queueDelay();
        });
  }

  private static double percentile(int percent, int count, DoubleSupplier sample) {
    double[] samples = DoubleStream.generate(sample).limit(count).toArray();
    Arrays.sort(samples);
    return samples[count * percent / 100];
  }
}
