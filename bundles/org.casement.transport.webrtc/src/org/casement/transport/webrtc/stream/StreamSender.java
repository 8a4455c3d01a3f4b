package org.casement.transport.webrtc.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.casement.transport.LinkEstimate;
import org.casement.transport.webrtc.stream.LossDetector.Sent;
import org.casement.transport.webrtc.stream.Packet.Content;
import org.casement.transport.webrtc.stream.Packet.Padding;
import org.casement.transport.webrtc.stream.Packet.Parity;
import org.casement.transport.webrtc.stream.Packet.Segment;

/**
 * The publisher's end of the stream. Only {@link #poll} sends, so call it after any other method,
 * and again at the time that it returns.
 */
public final class StreamSender {
  /** A segment to send again if it is not acknowledged in time, since no later packet may tell. */
  private record TailProbe(int segment, double at) {}

  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int ACK_EVERY_PACKETS = 16;
  private static final double ACK_EVERY_MILLIS = 6;
  private static final int LONG_BURST_BYTES = 4 * Packet.MAX_SEGMENT_BYTES;
  private static final double MAX_TIMEOUT_MILLIS = 1_000;
  private static final double PAYLOAD_SHARE =
      (double) Packet.MAX_SEGMENT_BYTES / Packet.FULL_WIRE_BYTES;

  private final Capacity capacity = new Capacity();
  private final PathScheduler paths = new PathScheduler();
  private final StartupProbe startup = new StartupProbe();
  private final Utilization utilization = new Utilization();
  private final Deque<TailProbe> tailProbes = new ArrayDeque<>();
  private final SendBuffer buffer;
  private final RoundTrip roundTrip;
  private final Pacer pacer;
  private final ParityEncoder parity;
  private final LossDetector losses;
  private Optional<Parity> pendingParity = Optional.empty();
  private int nextNumber;
  private int unrequested;
  private double unrequestedSince;
  private double activeAt;
  private int timeouts;

  /** {@code earlierMessages} is the number of messages that were sent on data channel 0. */
  public StreamSender(int earlierMessages, double roundTripMillis, double now) {
    buffer = new SendBuffer(earlierMessages);
    roundTrip = new RoundTrip(roundTripMillis, now);
    pacer = new Pacer(capacity, roundTrip);
    parity = new ParityEncoder(now);
    losses = new LossDetector(roundTrip, new Outcomes());
    activeAt = now;
  }

  /** Adds a path. A backup path carries data only while no other path works. */
  public void addPath(Path path, boolean isBackup) {
    paths.add(path, isBackup);
  }

  public void removePath(Path path) {
    paths.remove(path);
  }

  public void send(byte[] message) {
    buffer.add(message);
  }

  /** Says that a video frame has been sent over the same link. */
  public void videoSent(double now) {
    pacer.videoSent(now);
  }

  /** Takes a packet from the subscriber, and ignores it unless it is a valid acknowledgement. */
  public void receive(byte[] packet, double now) {
    Ack.read(packet)
        .filter(ack -> ack.highest() < nextNumber && buffer.hasSent(ack.delivered()))
        .ifPresent(ack -> acknowledged(ack, now));
  }

  public long queuedBytes() {
    return buffer.queuedBytes();
  }

  /** {@code earlierBytes} is the size of the messages that were sent on data channel 0. */
  public LinkEstimate estimate(long earlierBytes) {
    double share = Math.min(utilization.fraction(), PAYLOAD_SHARE * (1 - parity.redundancy()));
    return new LinkEstimate(
        8 * capacity.rate() * share, roundTrip.base(), earlierBytes + buffer.sentMessageBytes());
  }

  /**
   * Sends what is due, and returns when to call again, which may be infinity.
   *
   * @throws ArithmeticException after two billion packets, when a new connection is needed
   */
  public double poll(double now) {
    paths.refresh(now);
    losses.detect(now);
    while (!tailProbes.isEmpty() && now >= tailProbes.element().at) {
      buffer.resend(tailProbes.remove().segment);
    }
    if (now >= timeoutAt()) {
      timeOut(now);
    }
    long sentBefore = buffer.sentMessageBytes();
    double next = sendDue(now);
    double linkMillis = (buffer.sentMessageBytes() - sentBefore) / capacity.rate();
    utilization.update(linkMillis / pacer.share(now), buffer.queuedBytes() > 0, now);
    for (PathState path : paths.all()) {
      if (now >= path.followUpAt()) {
        followUp(path, now);
      }
      next = Math.min(next, path.followUpAt());
    }
    next = Math.min(next, tailProbes.isEmpty() ? NEVER : tailProbes.element().at);
    return Math.min(next, Math.min(timeoutAt(), losses.detect(now)));
  }

  private void acknowledged(Ack ack, double now) {
    buffer.delivered(ack.delivered());
    losses
        .acknowledged(ack, now)
        .ifPresent(
            newest -> {
              roundTrip.add(Math.max(0, now - newest.at()), now);
              capacity.acknowledged(newest.at(), roundTrip.base(), now);
              pacer.acknowledged(now);
            });
    activeAt = Math.max(activeAt, now);
    timeouts = 0;
  }

  private double timeoutAt() {
    double timeout = roundTrip.timeout();
    return buffer.isAllDelivered() && losses.bytesInFlight() == 0
        ? NEVER
        : activeAt + Math.max(timeout, Math.min(MAX_TIMEOUT_MILLIS, Math.scalb(timeout, timeouts)));
  }

  /** Nothing has been acknowledged for too long. The answer to any packet shows what is missing. */
  private void timeOut(double now) {
    activeAt = now;
    if (timeouts++ > 0) {
      paths.all().forEach(path -> path.followUp(now));
      return;
    }
    buffer.resendOldest();
    paths
        .choose()
        .ifPresent(
            path -> transmit(buffer.hasResend() ? buffer.takeResend() : new Padding(0), path, now));
  }

  private void followUp(PathState path, double now) {
    if (path.isBlocked()) {
      path.followUp(path.isSuspect() ? now + MAX_TIMEOUT_MILLIS : NEVER);
    } else {
      transmit(new Padding(0), path, now);
    }
  }

  /** Sends as much as pacing and the windows allow, and returns when more can be sent. */
  private double sendDue(double now) {
    while (true) {
      if (!hasData()) {
        // Spare capacity is used to overtake segments that wait in a full window.
        paths.all().forEach(path -> buffer.resend(path.takeBlockedSegment()));
      }
      boolean isPadding = !hasData();
      if (isPadding && !startup.wantsPacket(pacer.searchRate(), now)) {
        return startup.nextAt();
      }
      if (!pacer.isDue(now)) {
        return pacer.wakeAt();
      }
      if (losses.bytesInFlight() >= pacer.window(now)) {
        return NEVER;
      }
      Optional<PathState> path = paths.choose();
      if (path.isEmpty()) {
        return now + PathScheduler.REFRESH_MILLIS;
      }
      if (isPadding) {
        startup.sent(roundTrip.timeout(), now);
        transmit(new Padding(Packet.MAX_SEGMENT_BYTES), path.get(), now);
      } else {
        transmit(takeData(now), path.get(), now);
      }
    }
  }

  private boolean hasData() {
    return buffer.hasResend() || pendingParity.isPresent() || buffer.hasNew();
  }

  private Content takeData(double now) {
    if (buffer.hasResend()) {
      return buffer.takeResend();
    }
    if (pendingParity.isPresent()) {
      Parity due = pendingParity.get();
      pendingParity = Optional.empty();
      return due;
    }
    Segment segment = buffer.takeNew();
    boolean endsBurst = buffer.queuedBytes() == 0;
    // Earlier in a burst, a retransmission arrives before the burst ends, and so costs no time.
    if (buffer.queuedBytes() < capacity.rate() * roundTrip.timeout()) {
      pendingParity = parity.add(segment, endsBurst, now);
    }
    if (endsBurst && pendingParity.isEmpty()) {
      tailProbes.add(new TailProbe(segment.index(), now + roundTrip.timeout()));
    }
    return segment;
  }

  private void transmit(Content content, PathState path, double now) {
    unrequestedSince = unrequested++ == 0 ? now : unrequestedSince;
    boolean isPadding = content instanceof Padding;
    // Only the first packet of a burst measures the round trip without a queue.
    boolean startsLongBurst = pacer.isIdle(now) && buffer.queuedBytes() > LONG_BURST_BYTES;
    boolean wantsAck =
        isPadding
            || !hasData()
            || startsLongBurst
            || unrequested >= ACK_EVERY_PACKETS
            || now - unrequestedSince >= ACK_EVERY_MILLIS
            || losses.bytesInFlight() + Packet.FULL_WIRE_BYTES >= pacer.window(now);
    unrequested = wantsAck ? 0 : unrequested;
    int number = nextNumber;
    nextNumber = Math.incrementExact(number);
    byte[] packet = new Packet(number, wantsAck, content).toBytes();
    int segment = content instanceof Segment data ? data.index() : -1;
    int bytes = packet.length + Packet.OVERHEAD_BYTES;
    path.send(packet, number, segment);
    losses.sent(new Sent(number, bytes, segment, path, path.isBlocked(), now));
    pacer.sent(bytes, isPadding ? pacer.searchRate() : pacer.rate(now), now);
    activeAt = now;
  }

  private final class Outcomes implements LossDetector.Listener {
    @Override
    public void delivered(Sent packet) {
      packet.path().delivered(packet.bytes(), packet.number());
      buffer.arrived(packet.segment());
      capacity.delivered(packet.bytes(), packet.at());
      parity.countPacket(false);
    }

    @Override
    public void lost(Sent packet, double now) {
      packet.path().lost(packet.bytes(), packet.number(), now);
      buffer.resend(packet.segment());
      // A blocked packet may have expired in its path, which says nothing about the link.
      if (!packet.wasBlocked()) {
        capacity.lost(packet.bytes());
        parity.countPacket(true);
      }
    }
  }
}
