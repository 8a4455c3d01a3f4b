package org.casement.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.picture.Demand;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.NetworkQuality.Lane;
import org.casement.room.api.NetworkQuality.Metrics;
import org.casement.room.api.Route;
import org.casement.transport.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
  private static Metrics metrics(
      int available, int needed, int roundTrip, int jitter, double loss) {
    return new Metrics(0, available, needed, roundTrip, jitter, loss, 0, Route.DIRECT, Lane.EXACT);
  }

  private static QualityRater.SubscriptionReading subscription(
      String publisher, String subscriber, double loss) {
    return new QualityRater.SubscriptionReading(
        publisher, subscriber, new Reading(metrics(0, 0, 1, 0, loss), false, false));
  }

  private static List<Integer> levels(List<String> ids, QualityRater.SubscriptionReading... lines) {
    Map<String, NetworkQuality> all = new QualityRater().rate(Set.copyOf(ids), List.of(lines), 0);
    return ids.stream().map(id -> all.get(id).level()).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "100,0,10,0,0,5,NONE", "2000,2000,170,0,0.019,5,NONE", "0,0,10,0,0.02,4,LOSS",
        "0,0,10,0,0.04,3,LOSS", "0,0,10,0,0.1,2,LOSS", "0,0,10,0,0.2,1,LOSS",
    "0,0,200,0,0,4,LATENCY", "0,0,200,30,0,3,LATENCY", "0,0,900,0,0,1,LATENCY",
        "1500,2000,10,0,0,4,BANDWIDTH", "900,2000,10,0,0.1,2,BANDWIDTH",
        "400,2000,10,0,0,1,BANDWIDTH"
  })
  void theWorstMeasureSetsTheLevel(
      int available, int needed, int roundTrip, int jitter, double loss, int level, Cause cause) {
    assertThat(Grade.of(metrics(available, needed, roundTrip, jitter, loss)))
        .isEqualTo(new Grade(level, cause));
  }

  @Test
  void aBadSubscriptionCountsAgainstTheEndWithNoGoodConnection() {
    List<String> ids = List.of("host", "a", "b", "idle");
    assertThat(levels(ids, subscription("host", "a", 0), subscription("host", "b", 0.1)))
        .containsExactly(5, 5, 2, 5);
    assertThat(levels(ids, subscription("host", "a", 0.1), subscription("host", "b", 0.1)))
        .startsWith(2);
    assertThat(
            levels(
                ids,
                subscription("host", "a", 0),
                subscription("host", "b", 0.1),
                subscription("b", "a", 0.1)))
        .containsExactly(5, 5, 2, 5);
  }

  @Test
  void aBadMediaServerLowersEveryonesLevel() {
    assertThat(
            levels(
                List.of("host", "a", "b"),
                subscription("host", "server", 0.1),
                subscription("server", "a", 0.1),
                subscription("server", "b", 0.1)))
        .containsExactly(2, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "20 33 47 63 97 103, 0 20 33 47 73 56, 5 5 5 5 5 5",
    "200 200 200 0,      0 200 200 200,    5 5 5 5",
    "20 40 60 80 100 0,  0 0 0 0 0 0,      5 4 3 2 2 5",
    "100 100 100,        5 5 5,            5 2 2"
  })
  void onlyLossAfterTheMediaServerCountsAgainstASubscriber(
      String missedPerMille, String lostByPublisher, String expected) {
    var forwarded = new ForwardedLoss();
    List<Reading> missed = losses(missedPerMille);
    List<Reading> upstream = losses(lostByPublisher);
    assertThat(
            IntStream.range(0, missed.size())
                .mapToObj(second -> forwarded.own(missed.get(second), upstream.get(second)))
                .map(own -> String.valueOf(Grade.of(own.metrics()).level())))
        .containsExactly(expected.split(" "));
  }

  private static List<Reading> losses(String perMille) {
    return Stream.of(perMille.split(" "))
        .map(each -> subscription("a", "b", Integer.parseInt(each) / 1_000.0).reading())
        .toList();
  }

  @Test
  void tenPercentLossShowsWithinFiveSecondsAndIsGoneWithinFifteen() {
    int late = 0;
    int flickering = 0;
    for (int seed = 0; seed < 200; seed++) {
      var link = new SimulatedLink(seed);
      assertThat(link.run(0, 10)).containsOnly(5);
      List<Integer> lossy = link.run(0.1, 30);
      late += lossy.get(4) > 2 ? 1 : 0;
      flickering += lossy.subList(10, 30).stream().anyMatch(level -> level > 2) ? 1 : 0;
      assertThat(link.run(0, 15)).endsWith(5);
    }
    // Loss is random, and a few runs have almost none at first.
    assertThat(late).isLessThanOrEqualTo(10);
    assertThat(flickering).isLessThanOrEqualTo(2);
  }

  @Test
  void aLevelRisesOneStepAtATimeAfterAPause() {
    var hysteresis = new LevelHysteresis();
    assertThat(hysteresis.next(new Grade(1, Cause.LOSS), 0).level()).isEqualTo(1);
    assertThat(
            IntStream.rangeClosed(1, 9)
                .map(second -> hysteresis.next(Grade.BEST, 1_000L * second).level()))
        .containsExactly(1, 1, 1, 1, 2, 3, 4, 5, 5);
  }

  @Test
  void lowBandwidthCountsOnlyOnceThePictureNeedsMore() {
    var gauge = new Gauge(false, false, 0);
    var slow = new Statistics(true, false, 450, 20, new Statistics.Video(500, 30, 0));
    List<Integer> levels = new ArrayList<>();
    for (int second = 1; second <= 8; second++) {
      boolean film = second > 4;
      var demand =
          new Demand(film ? 30L * second : 0, 0, 900_000, 500, film ? 2_400 : 0, 0, false, 0);
      levels.add(Grade.of(gauge.read(slow, demand, 0, 1_000L * second).metrics()).level());
    }
    assertThat(levels).containsExactly(5, 5, 5, 5, 5, 5, 1, 1);
  }

  @Test
  void aConnectionStallsAfterTwoSecondsOfSilenceButNotBecauseThisEndSlept() {
    var liveness = new Liveness();
    liveness.received(0);
    liveness.tick(600_000);
    assertThat(liveness.isFlowing()).isTrue();
    IntStream.rangeClosed(1, 3).forEach(tick -> liveness.tick(600_000 + 500L * tick));
    assertThat(liveness.isFlowing()).isFalse();
  }

  /** Both ends of a subscription that carries a still picture. */
  private static final class SimulatedLink {
    private final Gauge gauge = new Gauge(false, false, 0);
    private final Probes subscriber = new Probes();
    private final LevelHysteresis hysteresis = new LevelHysteresis();
    private final Random random;
    private long now;

    SimulatedLink(int seed) {
      random = new Random(seed * 7_919L);
    }

    /** The level at the end of each second. */
    List<Integer> run(double loss, int seconds) {
      List<Integer> levels = new ArrayList<>();
      while (levels.size() < seconds) {
        now += 500;
        for (byte[] probe : gauge.prober.burst(1, now)) {
          if (random.nextDouble() >= loss) {
            subscriber
                .answer(probe)
                .filter(echo -> random.nextDouble() >= loss)
                .ifPresent(echo -> gauge.prober.echoed(echo, now + 10));
          }
        }
        if (now % 1_000 == 0) {
          var statistics = new Statistics(true, false, 5, 10, Statistics.Video.NONE);
          levels.add(
              hysteresis
                  .next(Grade.of(gauge.read(statistics, Demand.NONE, 0, now + 10).metrics()), now)
                  .level());
        }
      }
      return levels;
    }
  }
}
