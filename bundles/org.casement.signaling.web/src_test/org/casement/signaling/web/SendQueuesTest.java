package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jetty.websocket.api.Callback;
import org.junit.jupiter.api.Test;

class SendQueuesTest {
  private final SendQueues queues = new SendQueues(10 << 20);

  /** A socket whose client reads only when the test says so. */
  private final class Peer implements SendQueues.Socket<ByteBuffer> {
    final SendQueues.Queue<ByteBuffer> queue = queues.of(this);
    final List<Callback> unread = new ArrayList<>();
    int bytes;
    boolean aborted;

    @Override
    public int sizeOf(ByteBuffer message) {
      return message.remaining();
    }

    @Override
    public void send(ByteBuffer message, Callback done) {
      bytes += message.remaining();
      unread.add(done);
    }

    @Override
    public void abort() {
      aborted = true;
      unread.forEach(done -> done.fail(new IOException()));
    }

    void read() {
      unread.forEach(Callback::succeed);
      unread.clear();
    }

    void flood(int senders) {
      IntStream.range(0, 500)
          .forEach(i -> queue.sendOrDrop("guest " + i % senders, ByteBuffer.allocate(60_000)));
    }
  }

  @Test
  void oneSenderLeavesRoomForTheOthers() {
    var host = new Peer();
    host.flood(1);
    int flooded = host.bytes;
    host.queue.sendOrDrop("another", ByteBuffer.allocate(60_000));
    assertThat(flooded)
        .isBetween(SendQueues.MAX_BYTES_PER_SENDER - 70_000, SendQueues.MAX_BYTES_PER_SENDER);
    assertThat(host.bytes).isEqualTo(flooded + 60_000);
  }

  @Test
  void anEssentialMessageIsQueuedBehindAFloodOrAbortsTheSocket() {
    var host = new Peer();
    host.flood(100);
    assertThat(host.bytes).isLessThan(SendQueues.MAX_BYTES_PER_SOCKET);
    for (int sent = 0; !host.aborted; sent++) {
      int before = host.unread.size();
      host.queue.sendOrAbort("guest 0", ByteBuffer.allocate(10));
      assertThat(host.aborted ? sent > 1_000 : host.unread.size() == before + 1).isTrue();
    }
  }

  @Test
  void overTheTotalLimitStalledSocketsAreAborted() {
    var reader = new Peer();
    List<Peer> stalled = Stream.generate(Peer::new).limit(30).toList();
    for (Peer each : stalled) {
      each.flood(1);
      reader.queue.sendOrDrop("", ByteBuffer.allocate(60_000));
      reader.read();
    }
    assertThat(stalled).filteredOn(each -> !each.aborted).hasSize(10);
    assertThat(reader.bytes).isEqualTo(30 * 60_000);
  }
}
