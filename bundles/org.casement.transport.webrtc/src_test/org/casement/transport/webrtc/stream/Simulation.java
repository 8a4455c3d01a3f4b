package org.casement.transport.webrtc.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** A sender and a receiver on a simulated clock, with a bottleneck that drops from its tail. */
final class Simulation {
  private record Event(double at, long order, Runnable action) {}

  final Random random;
  final StreamSender sender;
  final StreamReceiver receiver;
  final List<SimulatedPath> paths = new ArrayList<>();
  final List<byte[]> received = new ArrayList<>();
  final double roundTrip;

  double megabits;
  double loss;
  double duplication;
  double jitter;
  double queueLimit = 100;

  /** The receiver handles nothing before this time, like a browser that is drawing. */
  double busyUntil;

  double now;
  long wireBytes;

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::at).thenComparingLong(Event::order));
  private long order;
  private double linkFreeAt;
  private double wakeAt = Double.POSITIVE_INFINITY;

  Simulation(long seed, double megabits, double roundTrip, double loss) {
    this(seed, megabits, roundTrip, loss, 0);
  }

  Simulation(long seed, double megabits, double roundTrip, double loss, int earlierMessages) {
    random = new Random(seed);
    this.megabits = megabits;
    this.roundTrip = roundTrip;
    this.loss = loss;
    sender = new StreamSender(earlierMessages, roundTrip, 0);
    receiver = new StreamReceiver(received::add);
    for (int i = 0; i < 5; i++) {
      paths.add(new SimulatedPath());
      sender.addPath(paths.get(i), i == 0);
    }
    poll();
  }

  /** A path with a fixed window. It holds one packet back while the window is full. */
  final class SimulatedPath implements Path {
    int windowPackets = Integer.MAX_VALUE;
    boolean broken;
    long sentBytes;
    private int inFlight;
    private final List<byte[]> waiting = new ArrayList<>();

    @Override
    public void send(byte[] packet) {
      if (inFlight >= windowPackets) {
        waiting.add(packet);
        return;
      }
      inFlight++;
      sentBytes += packet.length;
      after(roundTrip + queueDelay(), this::makeRoom);
      wireBytes += packet.length + Packet.OVERHEAD_BYTES;
      if (!broken) {
        forward(packet.length + Packet.OVERHEAD_BYTES, () -> arrive(packet));
      }
    }

    @Override
    public boolean isBlocked() {
      return !waiting.isEmpty();
    }

    private void makeRoom() {
      inFlight--;
      if (!waiting.isEmpty()) {
        send(waiting.remove(0));
      }
    }
  }

  /** A TCP Reno download through the same bottleneck. */
  final class Download {
    private static final int PACKET_BYTES = 1_500;

    long bytes;
    private double window = 10;
    private double threshold = Double.MAX_VALUE;
    private double reducedAt;
    private int inFlight;

    Download() {
      fill();
    }

    private void fill() {
      for (; inFlight < window; inFlight++) {
        double sentAt = now;
        if (!forward(PACKET_BYTES, () -> after(roundTrip / 2, this::acknowledged))) {
          after(roundTrip + queueDelay(), () -> lost(sentAt));
        }
      }
    }

    private void acknowledged() {
      bytes += PACKET_BYTES;
      window += window < threshold ? 1 : 1 / window;
      inFlight--;
      fill();
    }

    private void lost(double sentAt) {
      if (sentAt > reducedAt) {
        reducedAt = now;
        window = Math.max(2, window / 2);
        threshold = window;
      }
      inFlight--;
      fill();
    }
  }

  void send(byte[] message) {
    sender.send(message);
    poll();
  }

  /** Sends this many bytes at once, and returns how long they take to arrive. */
  double burst(int bytes) {
    double start = now;
    int expected = received.size();
    for (int left = bytes; left > 0; left -= 60_000, expected++) {
      sender.send(new byte[Math.min(left, 60_000)]);
    }
    poll();
    int all = expected;
    runUntil(() -> received.size() == all);
    return now - start;
  }

  /** Keeps the sender busy, and returns the Mbit/s of messages that arrive. */
  double saturate(double millis) {
    double end = now + millis;
    received.clear();
    while (now < end) {
      while (sender.queuedBytes() < 100_000) {
        send(new byte[10_000]);
      }
      run(1);
    }
    return received.size() * 80 / millis;
  }

  /** Lets everything that was sent arrive, and the link go idle. */
  void settle() {
    runUntil(events::isEmpty);
    received.clear();
  }

  void run(double millis) {
    double end = now + millis;
    runUntil(() -> events.isEmpty() || events.element().at > end);
    now = end;
  }

  void runUntil(BooleanSupplier done) {
    double deadline = now + 600_000;
    for (int steps = 0; !done.getAsBoolean(); steps++) {
      if (events.isEmpty() || now > deadline || steps > 5_000_000) {
        throw new AssertionError("The stream is stuck at " + now);
      }
      Event event = events.remove();
      now = event.at;
      event.action.run();
    }
  }

  void after(double millis, Runnable action) {
    events.add(new Event(now + Math.max(0, millis), order++, action));
  }

  double queueDelay() {
    return Math.max(0, linkFreeAt - now);
  }

  void poll() {
    double next = sender.poll(now);
    if (next < wakeAt) {
      wakeAt = next;
      after(
          next - now + 0.01,
          () -> {
            if (wakeAt == next) {
              wakeAt = Double.POSITIVE_INFINITY;
              poll();
            }
          });
    }
  }

  private boolean forward(int bytes, Runnable arrival) {
    if (queueDelay() > queueLimit) {
      return false;
    }
    linkFreeAt = Math.max(linkFreeAt, now) + bytes / (megabits * 125);
    return travel(queueDelay(), arrival);
  }

  private boolean travel(double queued, Runnable arrival) {
    int copies = random.nextDouble() < loss ? 0 : random.nextDouble() < duplication ? 2 : 1;
    for (int copy = 0; copy < copies; copy++) {
      after(queued + roundTrip / 2 + random.nextDouble() * jitter, arrival);
    }
    return copies > 0;
  }

  private void arrive(byte[] packet) {
    if (now < busyUntil) {
      events.add(new Event(busyUntil, order++, () -> arrive(packet)));
    } else {
      receiver.receive(packet, this::acknowledge);
    }
  }

  private void acknowledge(byte[] ack) {
    wireBytes += ack.length + Packet.OVERHEAD_BYTES;
    travel(
        0,
        () -> {
          sender.receive(ack, now);
          poll();
        });
  }
}
