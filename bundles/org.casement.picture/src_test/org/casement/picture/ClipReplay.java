package org.casement.picture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.casement.capture.Frame;
import org.casement.picture.codec.MalformedPictureException;
import org.casement.picture.codec.PictureDecoder;
import org.casement.picture.codec.WireFormat;
import org.casement.transport.VideoLayout;

/**
 * Plays recorded clips through the real encoder and decoder, over a simulated link without loss, so
 * that an idea takes seconds to try. "releng/bench replay" runs it. The video lane is not
 * simulated: its frames are counted, and left out of the other figures.
 */
final class ClipReplay extends SimulatedLink {
  /** The rate is in bytes per millisecond, less what packet headers and parity take. */
  private record Link(double rate, long roundTrip, boolean isTunnel) {}

  /** A frame that changed the picture, with a sample of its rows. */
  private record Painted(long at, int[] rows) {}

  private record Receipt(long arrivesAt, int serial) {}

  private static final Map<String, Link> LINKS =
      Map.of(
          "home",
          new Link(1_050, 60, false),
          "thin",
          new Link(380, 40, false),
          "lan",
          new Link(50_000, 2, false),
          "tunnel",
          new Link(1_150, 60, true));
  private static final int TUNNEL_KBPS = 8_000;
  private static final int SAMPLED_ROW_STEP = 37;
  private static final long REST_MILLIS = 15_000;

  private final long[] time;
  private final FrameDistributor distributor = new FrameDistributor();
  private final SubscriberStream stream;
  private final PictureDecoder decoder = new PictureDecoder(this::committed);
  private final List<Painted> painted = new ArrayList<>();

  /** For each message in flight, how many frames had been painted when it was sent. */
  private final Deque<Integer> paintedWhenSent = new ArrayDeque<>();

  private final Deque<Receipt> receipts = new ArrayDeque<>();
  private final List<Double> latencies = new ArrayList<>();
  private final List<Double> fidelities = new ArrayList<>();
  private int arrivedFrames;
  private int shownFrames;
  private int inVideo;
  private long exactAt;
  private long deadline;
  private long encodeNanos;
  private long decodeNanos;

  private ClipReplay(Link link, long[] time) {
    super(() -> time[0]);
    this.time = time;
    bytesPerMilli = link.rate;
    delay = link.roundTrip / 2;
    paces = link.roundTrip > 15 && !link.isTunnel;
    carriesVideo = !link.isTunnel;
    stream = new SubscriberStream(this);
    stream.allow(link.isTunnel ? TUNNEL_KBPS : Broadcast.UNLIMITED);
  }

  /** The arguments are the clips' folder, and then any names of links and clips. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    List<String> words = List.of(arguments).subList(1, arguments.length);
    List<String> links = words.stream().filter(LINKS::containsKey).toList();
    List<String> clips = words.stream().filter(word -> !LINKS.containsKey(word)).toList();
    if (clips.isEmpty()) {
      try (Stream<Path> files = Files.list(folder)) {
        Stream<String> names = files.map(file -> file.getFileName().toString());
        clips = names.filter(name -> !name.contains(".")).sorted().toList();
      }
    }
    System.out.println(
        "link clip       median   p95   dB kbit/s video exact after encode decode (ms) KB by"
            + " record");
    for (String link : links.isEmpty() ? List.of("home", "thin") : links) {
      for (String clip : clips) {
        String figures =
            new ClipReplay(LINKS.get(link), new long[] {1_000_000}).play(folder.resolve(clip));
        System.out.printf("%-4s %-10s %s%n", link, clip, figures);
      }
    }
  }

  private String play(Path clip) throws IOException, MalformedPictureException {
    try (var reader = new ClipReader(clip);
        distributor) {
      distributor.add(stream);
      reply(WireFormat.ACCEPTS_HISTORY, WireFormat.CACHE_BYTES);
      reply(WireFormat.ACCEPTS_JPEG, 0);
      reply(WireFormat.SHOWN, 0);
      paint(reader.next());
      advanceTo(time[0] + REST_MILLIS);
      Stream.of(messages, latencies, fidelities).forEach(List::clear);
      encodeNanos = 0;
      decodeNanos = 0;
      long start = time[0];
      for (int frame = 1; reader.hasNext(); frame++) {
        paint(reader.next());
        advanceTo(start + frame * 1_000L / ClipReader.FRAMES_PER_SECOND);
      }
      long millis = time[0] - start;
      long kbps = bytesSent() * 8 / millis;
      String cost =
          "%5d%% %5d%%      %s"
              .formatted(
                  encodeNanos / millis / 10_000,
                  decodeNanos / millis / 10_000,
                  kilobytesByRecord());
      advanceTo(time[0] + REST_MILLIS);
      return "%6.0f %5.0f %4.1f %6d %5d %11d %s"
          .formatted(
              percentile(latencies, 0.5),
              percentile(latencies, 0.95),
              percentile(fidelities, 0.5),
              kbps,
              inVideo,
              exactAt - painted.get(painted.size() - 1).at,
              cost);
    }
  }

  private void paint(Frame frame) {
    long version = distributor.version();
    long start = System.nanoTime();
    distributor.show(frame, true, time[0]);
    encodeNanos += System.nanoTime() - start;
    if (distributor.version() != version) {
      painted.add(new Painted(time[0], sampleRows(frame)));
    }
    sendDue();
  }

  private void advanceTo(long end) throws MalformedPictureException {
    while (time[0] < end) {
      time[0]++;
      for (byte[] message; (message = take()) != null; ) {
        arrivedFrames = paintedWhenSent.remove();
        long start = System.nanoTime();
        decoder.receive(message);
        decodeNanos += System.nanoTime() - start;
      }
      while (!receipts.isEmpty() && receipts.element().arrivesAt <= time[0]) {
        reply(WireFormat.SHOWN, receipts.remove().serial);
        deadline = time[0];
      }
      if (time[0] >= deadline) {
        sendDue();
      }
    }
  }

  private void sendDue() {
    long start = System.nanoTime();
    deadline = distributor.sendDue(time[0]);
    encodeNanos += System.nanoTime() - start;
  }

  @Override
  public void send(byte[] message) {
    super.send(message);
    paintedWhenSent.add(painted.size());
  }

  @Override
  public void sendVideo(Frame picture, VideoLayout layout) {
    inVideo += painted.size() - shownFrames;
    shownFrames = painted.size();
  }

  private void committed(PictureDecoder.Update update) {
    receipts.add(new Receipt(time[0] + delay, update.serial()));
    if (update.run() != null) {
      reply(WireFormat.PLAYING, update.run().number());
    } else if (update.serial() > 1) {
      exactAt = time[0];
      if (shownFrames < arrivedFrames) {
        fidelities.add(psnr(painted.get(arrivedFrames - 1).rows, sampleRows(update.picture())));
      }
      for (; shownFrames < arrivedFrames; shownFrames++) {
        latencies.add((double) time[0] - painted.get(shownFrames).at);
      }
    }
  }

  private void reply(byte type, int number) {
    stream.received(ByteBuffer.allocate(5).put(type).putInt(number).array(), time[0]);
  }

  private Map<Integer, Integer> kilobytesByRecord() {
    Map<Integer, Integer> bytes = bytesByRecord();
    bytes.replaceAll((type, sum) -> sum / 1_000);
    bytes.values().removeIf(kilobytes -> kilobytes == 0);
    return bytes;
  }

  private static int[] sampleRows(Frame frame) {
    int width = frame.width();
    int[] rows = new int[frame.height() / SAMPLED_ROW_STEP * width];
    for (int at = 0; at < rows.length; at += width) {
      System.arraycopy(frame.pixels(), at * SAMPLED_ROW_STEP, rows, at, width);
    }
    return rows;
  }

  /** Returns 99 for equal pixels. */
  private static double psnr(int[] source, int[] shown) {
    long squares = 0;
    for (int i = 0; i < source.length; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        int error = (source[i] >> shift & 0xff) - (shown[i] >> shift & 0xff);
        squares += error * error;
      }
    }
    return Math.min(99, 10 * Math.log10(255.0 * 255 * 3 * source.length / squares));
  }

  private static double percentile(List<Double> values, double share) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).toArray();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
  }
}
