package org.casement.signaling.pubsub;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.casement.signaling.Rendezvous;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void everyFrameArrivesInOrderWithinTheRateAndSize(int seed) {
    var random = new Random(seed);
    var outbox = new Outbox(25);
    Map<String, List<Integer>> sent = new HashMap<>();
    Map<String, List<Integer>> received = new HashMap<>();
    List<Long> times = new ArrayList<>();
    for (long now = 0; now < 2_000 || !outbox.isEmpty(); now++) {
      if (now < 2_000 && random.nextInt(4) == 0) {
        String topic = "guest" + random.nextInt(9);
        byte[] frame =
            new byte[random.nextInt(random.nextInt(20) == 0 ? Rendezvous.LARGEST_MESSAGE : 300)];
        random.nextBytes(frame);
        outbox.add(topic, frame);
        sent.computeIfAbsent(topic, any -> new ArrayList<>()).add(Arrays.hashCode(frame));
      }
      int announced = outbox.nextBytes();
      Outbox.Publication due = outbox.take(now).orElse(null);
      if (due != null) {
        times.add(now);
        assertThat(due.payload().length).isEqualTo(announced).isLessThan(63 * 1024);
        Batches.unpack(ByteBuffer.wrap(due.payload()))
            .forEach(
                frame ->
                    received
                        .computeIfAbsent(due.topic(), any -> new ArrayList<>())
                        .add(Arrays.hashCode(frame)));
      }
    }
    assertThat(received).isEqualTo(sent);
    for (int i = 50; i < times.size(); i++) {
      assertThat(times.get(i) - times.get(i - 50)).isGreaterThan(1_000);
    }
  }

  @Test
  void aNewPaceAppliesToTheNextPublication() {
    var outbox = new Outbox(2_000);
    outbox.add("topic", new byte[1]);
    assertThat(outbox.take(0)).isPresent();
    assertThat(outbox.waitMillis(40)).isEqualTo(1_960);
    outbox.pace(100);
    assertThat(outbox.waitMillis(40)).isEqualTo(60);
  }

  @Test
  void aFrameThatIsCutShortIsDropped() {
    assertThat(Batches.unpack(ByteBuffer.wrap(new byte[] {0, 1, 7, 0, 9, 1})))
        .containsExactly(new byte[] {7});
  }
}
