package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.casement.room.loop.RoomLoop;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.subscription.TunnelLimiterTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunnelTest {
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final RoomLoop loop = new RoomLoop((task, ifStopped) -> task.run(), () -> 0, event -> {});
  private final TunnelLimiterTest.Gate forwarding = new TunnelLimiterTest.Gate();
  private final List<byte[]> arrived = new ArrayList<>();
  private final Tunnel[] ends = {end(0), end(1)};

  private Tunnel end(int side) {
    Consumer<Message> hub =
        message -> {
          byte[] packet =
              ((Message.Packet) MessageCodec.decode(MessageCodec.encode(message)).get(0)).payload();
          assertThat(forwarding.allows(side == 0, packet)).isTrue();
          tasks.add(() -> ends[1 - side].receive(packet));
        };
    var context = new MediaContext(loop, hub, null);
    return new Tunnel(
        context,
        7,
        new PeerEndpoint(context, ConnectionParameters.tunnelled(7)) {
          @Override
          public void received(byte[] message) {
            arrived.add(message);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void messagesArriveWholeAndInOrderWithinTheWindow(int seed) {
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
}
