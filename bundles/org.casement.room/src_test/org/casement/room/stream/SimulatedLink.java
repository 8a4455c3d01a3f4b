package org.casement.room.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;

/**
 * A bottleneck with a queue, and the streams that cross it, on a simulated clock. A frame that has
 * lost a packet arrives a round trip and a half late, and holds up the rest of its path.
 */
final class SimulatedLink {
  private static final int PACKET_BYTES = 1_150;
  private static final double WIRE_BYTES_PER_BYTE = 1.08;

  private record Event(double at, long order, Runnable task) {}

  double bytesPerMilli;
  double now;

  /** Each probe is delayed by up to this much more, whatever the queue. */
  double jitter;

  private final double roundTrip;
  private final double loss;
  private final Random random;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::at).thenComparingLong(Event::order));
  private double freeAt;
  private long scheduled;

  SimulatedLink(double megabits, double roundTrip, double lossPercent, long seed) {
    bytesPerMilli = megabits * 125;
    this.roundTrip = roundTrip;
    loss = lossPercent / 100;
    random = new Random(seed);
  }

  /** Sends {@code length} bytes whose values follow from their positions, and checks them. */
  final class Transfer {
    final FrameReceiver receiver = new FrameReceiver();
    final FrameSender sender;
    boolean isReading = true;
    long written;
    long read;
    boolean isAtEnd;

    private final long length;
    private final byte[] buffer = new byte[70_000];
    private boolean hasSentEnd;
    private double wakeAt = Double.POSITIVE_INFINITY;

    /** With no paths, it goes through the tunnel. */
    Transfer(int paths, long length) {
      this.length = length;
      sender = new FrameSender(new Route(), paths == 0, now);
      for (int path = 1; path < paths; path++) {
        sender.add(new Route(), now);
      }
    }

    void readAll() {
      for (int count = 1; isReading && count > 0; ) {
        count = receiver.read(buffer, 0, 1 + random.nextInt(buffer.length));
        isAtEnd = count < 0;
        for (int at = 0; at < count; at++) {
          if (buffer[at] != PATTERN[(int) (read++ % PERIOD)]) {
            throw new AssertionError("A wrong byte before " + read);
          }
        }
      }
    }

    private void write() {
      for (int taken = 1; taken > 0 && written < length; written += taken) {
        int most = (int) Math.min(buffer.length, length - written);
        taken = sender.write(PATTERN, (int) (written % PERIOD), most, now);
      }
      if (written == length) {
        hasSentEnd = hasSentEnd || sender.end(now);
      } else if (sender.wakeAt(now) < wakeAt) {
        // A timer is up to a millisecond late.
        wakeAt = sender.wakeAt(now) + random.nextDouble();
        at(
            wakeAt,
            () -> {
              wakeAt = wakeAt <= now ? Double.POSITIVE_INFINITY : wakeAt;
              write();
            });
      }
    }

    private final class Route implements Path {
      private double lastArrival;
      private final Path back =
          new Path() {
            @Override
            public void send(byte[] frame) {
              at(
                  now + roundTrip / 2,
                  () -> {
                    sender.acknowledged(Route.this, now);
                    write();
                  });
            }

            @Override
            public void probe(byte[] probe) {}
          };

      @Override
      public void send(byte[] frame) {
        boolean isLost = random.nextDouble() < loss * frame.length / PACKET_BYTES;
        lastArrival = Math.max(lastArrival, cross(frame.length) + (isLost ? 1.5 * roundTrip : 0));
        at(
            lastArrival,
            () -> {
              assertThat(receiver.receive(back, frame)).isTrue();
              readAll();
            });
      }

      @Override
      public void probe(byte[] probe) {
        probe[0] = FrameSender.PONG;
        if (random.nextDouble() >= 2 * loss) {
          at(
              cross(100) + roundTrip / 2 + jitter * random.nextDouble(),
              () -> sender.probed(probe, now));
        }
      }
    }
  }

  private static final int PERIOD = 100_003;
  private static final byte[] PATTERN = new byte[2 * PERIOD];

  static {
    new Random(0).nextBytes(PATTERN);
    System.arraycopy(PATTERN, 0, PATTERN, PERIOD, PERIOD);
  }

  /** Returns, in ascending order, how long a keystroke would have queued at moments in between. */
  List<Double> run(double millis) {
    List<Double> waits = new ArrayList<>();
    for (double end = now + millis; now < end; ) {
      double next = Math.min(end, now + 7);
      while (!events.isEmpty() && events.element().at <= next) {
        Event event = events.remove();
        now = Math.max(now, event.at);
        event.task.run();
      }
      now = next;
      waits.add(Math.max(0, freeAt - now));
    }
    waits.sort(null);
    return waits;
  }

  /** From now on, a picture sends this much in a burst every 33 ms. */
  void addPicture(double megabits) {
    cross((int) (megabits * 125 * 33));
    at(now + 33, () -> addPicture(megabits));
  }

  private double cross(int bytes) {
    freeAt = Math.max(freeAt, now) + bytes * WIRE_BYTES_PER_BYTE / bytesPerMilli;
    return freeAt + roundTrip / 2;
  }

  private void at(double time, Runnable task) {
    events.add(new Event(time, scheduled++, task));
  }
}
