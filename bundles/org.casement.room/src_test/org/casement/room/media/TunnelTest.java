package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.casement.capture.Sound;
import org.casement.room.api.TrackKind;
import org.casement.room.loop.RoomLoop;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;
import org.casement.room.subscription.TunnelLimiterTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunnelTest {
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final RoomLoop loop =
      new RoomLoop((task, ifStopped) -> task.run(), () -> this.now, event -> {});
  private TunnelLimiterTest.Gate forwarding = new TunnelLimiterTest.Gate(TrackKind.VIDEO);
  private final List<short[]> heard = new ArrayList<>();
  private final List<byte[]> arrived = new ArrayList<>();
  private final Tunnel[] ends = {end(0), end(1)};
  private long now;
  private int lastPacketBytes;

  private Tunnel end(int side) {
    Consumer<Message> hub =
        message -> {
          if (message instanceof Message.Flow) {
            return;
          }
          byte[] packet =
              ((Message.Packet) MessageCodec.decode(MessageCodec.encode(message)).get(0)).payload();
          assertThat(forwarding.allows(side == 0, packet)).isTrue();
          lastPacketBytes = side == 0 ? packet.length : lastPacketBytes;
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

          @Override
          public void receivedSound(short[] samples) {
            heard.add(samples);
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
    deliver();
    assertThat(arrived).containsExactlyElementsOf(sent);
  }

  private void deliver() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  private void speak(int millis, boolean delivering) {
    short[] chunk = Arrays.copyOf(SoundCodecTest.tones(400, 1_000), Sound.CHUNK);
    for (long end = now + millis; now < end; now += 10) {
      ends[0].sendSound(chunk);
      if (delivering) {
        deliver();
      }
    }
  }

  private void connectSound() {
    forwarding = new TunnelLimiterTest.Gate(TrackKind.AUDIO);
    speak(80, true);
    assertThat(heard).as("before the subscriber has answered").isEmpty();
    ends[1].probe(new byte[] {0});
    deliver();
  }

  @Test
  void soundIsDroppedInAStallAndNarrowForAWhileAfterIt() {
    connectSound();
    speak(800, true);
    assertThat(heard).hasSize(80).allMatch(chunk -> chunk.length == Sound.CHUNK);
    int full = lastPacketBytes;

    speak(5_000, false);
    deliver();
    assertThat(heard).hasSize(80 + 64);
    speak(800, true);
    assertThat(heard).hasSize(160 + 64);
    assertThat(lastPacketBytes).isLessThan(full / 5);
    speak(10_000, true);
    assertThat(lastPacketBytes).isEqualTo(full);
  }

  @Test
  void soundKeepsToItsShareOfALimitedDownlink() {
    connectSound();
    ends[0].limitSound(64);
    speak(40, true);
    assertThat(lastPacketBytes * 8 / 40).isBetween(64, 66);
  }
}
