package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import org.casement.room.protocol.TunnelPackets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunnelWindowTest {
  /** The last two columns give the round trip before and after the route changes at 5 s. */
  @ParameterizedTest
  @CsvSource({"1250, 60, 60", "250, 60, 60", "125, 40, 40", "500, 200, 200", "500, 20, 200"})
  void aSenderThatAlwaysHasMoreFillsTheLinkAndKeepsItsQueueShort(
      double bytesPerMilli, long firstRoundTrip, long roundTrip) {
    var window = new TunnelWindow();
    Deque<Double> credits = new ArrayDeque<>();
    double busyUntil = 0;
    double longestQueue = 0;
    int parts = 0;
    int lateBytes = 0;
    for (long now = 0; now < 20_000; now++) {
      while (!credits.isEmpty() && credits.element() <= now) {
        credits.remove();
        window.credited(now);
      }
      while (window.isOpen()) {
        window.sent(TunnelPackets.PART_BYTES, now);
        busyUntil = Math.max(busyUntil, (double) now) + TunnelPackets.PART_BYTES / bytesPerMilli;
        if (++parts % 2 == 0) {
          credits.add(busyUntil + (now < 5_000 ? firstRoundTrip : roundTrip));
        }
        if (now >= 10_000) {
          lateBytes += TunnelPackets.PART_BYTES;
          longestQueue = Math.max(longestQueue, busyUntil - now);
        }
      }
    }
    assertThat(lateBytes / 10_000.0).isGreaterThan(0.8 * bytesPerMilli);
    assertThat(longestQueue).isLessThan(130 + 3 * TunnelPackets.PART_BYTES / bytesPerMilli);
  }
}
