package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChannelQueueTest {
  private static final int LIMIT = 1_000;

  /** A channel that, like the older library's, never says that its buffer has drained. */
  private static final class Silent implements ChannelQueue.Channel, Scheduler {
    final List<byte[]> sent = new ArrayList<>();
    final Deque<Runnable> timers = new ArrayDeque<>();
    final List<Double> delays = new ArrayList<>();
    boolean open = true;
    long buffered;

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public long bufferedBytes() {
      return buffered;
    }

    @Override
    public void send(byte[] message) {
      sent.add(message);
      buffered += message.length;
    }

    @Override
    public void execute(Runnable task) {
      schedule(task, 0);
    }

    @Override
    public void schedule(Runnable task, double delayMillis) {
      timers.add(task);
      delays.add(delayMillis);
    }
  }

  private final Silent channel = new Silent();
  private final ChannelQueue queue = new ChannelQueue(channel, channel, LIMIT);

  @Test
  void everythingLeavesInOrderWithOneTimerAndABoundedBuffer() {
    var random = new Random(1);
    List<byte[]> messages = new ArrayList<>();
    while (messages.size() < 2_000 || !channel.timers.isEmpty()) {
      if (messages.size() < 2_000 && random.nextBoolean()) {
        messages.add(new byte[1 + random.nextInt(400)]);
        queue.add(messages.get(messages.size() - 1));
      } else if (!channel.timers.isEmpty()) {
        channel.buffered = Math.max(0, channel.buffered - random.nextInt(300));
        channel.timers.remove().run();
      }
      assertThat(channel.buffered).isLessThanOrEqualTo(LIMIT + 400);
      assertThat(channel.timers).hasSizeLessThan(2);
    }
    assertThat(channel.sent.equals(messages)).isTrue();
    assertThat(queue.queuedBytes()).isZero();
  }

  @Test
  void pollsMoreSlowlyWhileStalledAndQuicklyAgainAfterwards() {
    for (int i = 0; i < 3; i++) {
      queue.add(new byte[LIMIT + 1]);
    }
    for (int poll = 0; poll < 6; poll++) {
      channel.buffered = poll < 5 ? channel.buffered : 0;
      channel.timers.remove().run();
    }
    assertThat(channel.delays).containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 16.0, 1.0);
  }

  @Test
  void waitsForTheChannelToOpenWithoutPolling() {
    channel.open = false;
    queue.add(new byte[1]);
    assertThat(channel.sent).isEmpty();
    assertThat(channel.timers).isEmpty();
    channel.open = true;
    queue.drain();
    assertThat(channel.sent).hasSize(1);
  }

  @Test
  void whatIsTakenBackIsNeverSent() {
    queue.add(new byte[LIMIT + 1]);
    queue.add(new byte[7]);
    assertThat(queue.takeAll()).containsExactly(new byte[7]);
    queue.limitBuffer(10 * LIMIT);
    channel.timers.remove().run();
    assertThat(channel.sent).hasSize(1);
    assertThat(channel.timers).isEmpty();
  }
}
