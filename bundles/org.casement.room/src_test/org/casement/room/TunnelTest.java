package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunnelTest {
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final RoomLoop loop = new RoomLoop((task, ifStopped) -> task.run(), () -> 0, event -> {});
  private final Tunnel.Toll toll = new Tunnel.Toll();
  private final List<byte[]> arrived = new ArrayList<>();
  private final Tunnel[] ends = {end(0), end(1)};

  private Tunnel end(int side) {
    Consumer<Message> hub =
        message -> {
          byte[] packet = Message.parse(message.bytes()).get(0).payload();
          assertThat(toll.passes(side == 0, packet, true, 0)).isTrue();
          tasks.add(() -> ends[1 - side].receive(packet));
        };
    var fittings = new Fittings(loop, hub, null);
    return new Tunnel(
        fittings,
        7,
        new LineEnd(fittings, Message.fields()) {
          @Override
          public void received(byte[] message) {
            arrived.add(message);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void messagesArriveWholeAndInOrderWithLittleUnderWay(int seed) {
    var random = new Random(seed);
    List<byte[]> sent = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      byte[] message =
          new byte
              [random.nextBoolean() ? 8_192 * (1 + random.nextInt(8)) : 1 + random.nextInt(20_000)];
      random.nextBytes(message);
      sent.add(message);
      ends[0].send(message);
      assertThat(tasks).hasSizeLessThanOrEqualTo(16);
    }
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    assertThat(arrived).containsExactlyElementsOf(sent);
  }

  @Test
  void theHubPassesNoMoreThanTheWindowFromAnEndThatIgnoresIt() {
    assertThat(IntStream.range(0, 100).filter(i -> toll.passes(true, new byte[] {0, 1}, true, 0)))
        .hasSize(16);
    assertThat(toll.passes(true, new byte[] {3}, true, 0)).as("credit for itself").isFalse();
    assertThat(toll.passes(false, new byte[9_000], true, 0)).as("a long part").isFalse();
    assertThat(toll.passes(false, new byte[] {2, 1}, false, 0)).as("a probe for nobody").isFalse();
  }
}
