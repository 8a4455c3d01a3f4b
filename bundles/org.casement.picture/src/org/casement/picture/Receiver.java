package org.casement.picture;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.concurrent.Threads;
import org.casement.picture.codec.Compositor;
import org.casement.picture.codec.MalformedPictureException;
import org.casement.picture.codec.PictureDecoder;
import org.casement.picture.codec.WireFormat;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one remote picture on its own thread. This is the subscriber's entry point to the bundle.
 * Any thread may call it.
 */
public final class Receiver implements AutoCloseable {
  /**
   * This exceeds the largest picture. A correct publisher waits for acknowledgements, so it never
   * gets here.
   */
  private static final long MAX_QUEUED_BYTES = 160L << 20;

  private final boolean videoOnly;
  private final Consumer<byte[]> acknowledgements;
  private final Consumer<byte[]> probes;
  private final Consumer<String> onFailure;
  private final PictureDecoder decoder = new PictureDecoder(this::committed);
  private final Compositor compositor = new Compositor();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicLong version = new AtomicLong();
  private final AtomicReference<@Nullable Frame> newestFrame = new AtomicReference<>();
  private final AtomicReference<byte @Nullable []> newestProbe = new AtomicReference<>();
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Threads.factory("casement-receiver"),
          new ThreadPoolExecutor.DiscardPolicy());
  private volatile @Nullable Cursor cursor;
  private volatile boolean exact;
  private int acknowledgedRun;

  /**
   * Starts the decoding thread.
   *
   * @param videoOnly whether each video frame is the whole picture, as from a browser
   * @param acknowledgements sends a message back to the publisher
   * @param probes sends a probe back to the publisher
   * @param onFailure gets a sentence for the user if decoding cannot continue
   */
  public Receiver(
      boolean videoOnly,
      Consumer<byte[]> acknowledgements,
      Consumer<byte[]> probes,
      Consumer<String> onFailure) {
    this.videoOnly = videoOnly;
    this.acknowledgements = acknowledgements;
    this.probes = probes;
    this.onFailure = onFailure;
    thread.prestartCoreThread();
  }

  /** Signals to the publisher that it may start sending. */
  public void start() {
    acknowledge(WireFormat.ACCEPTS_HISTORY, WireFormat.CACHE_BYTES);
    acknowledge(WireFormat.ACCEPTS_JPEG, 0);
    acknowledge(WireFormat.SHOWN, 0);
  }

  public void received(byte[] message) {
    if (queuedBytes.addAndGet(message.length) > MAX_QUEUED_BYTES) {
      fail("The publisher sends more than can be decoded.");
    }
    thread.execute(
        () -> {
          queuedBytes.addAndGet(-message.length);
          try {
            decoder.receive(message);
          } catch (MalformedPictureException | OutOfMemoryError e) {
            fail("The picture cannot be decoded (" + e.getMessage() + ").");
          }
        });
  }

  /** Takes any probe from the publisher. Some move the cursor. */
  public void probed(byte[] probe) {
    if (probe.length > 0
        && probe[0] == WireFormat.CURSOR_PROBE
        && newestProbe.getAndSet(probe) == null) {
      thread.execute(() -> moveCursor(Objects.requireNonNull(newestProbe.getAndSet(null))));
    }
  }

  public void receivedVideo(Frame frame) {
    if (newestFrame.getAndSet(frame) == null) {
      thread.execute(() -> draw(Objects.requireNonNull(newestFrame.getAndSet(null))));
    }
  }

  public long version() {
    return version.get();
  }

  public synchronized Optional<Frame> picture() {
    return Optional.ofNullable(compositor.shown())
        .map(shown -> new Frame(shown.width(), shown.height(), shown.pixels().clone()));
  }

  public Optional<Cursor> cursor() {
    return Optional.ofNullable(cursor);
  }

  public boolean isExact() {
    return exact;
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private synchronized void draw(Frame frame) {
    if (videoOnly) {
      compositor.wholeFrame(frame);
    } else {
      compositor.videoFrame(frame, decoder.isMidUpdate());
    }
    shown();
  }

  private void moveCursor(byte[] probe) {
    decoder.receiveProbe(probe);
    if (cursor != null) {
      cursor = decoder.cursor();
      version.incrementAndGet();
    }
  }

  private synchronized void committed(PictureDecoder.Update update) {
    acknowledge(WireFormat.SHOWN, update.serial());
    if (decoder.hasHistory()) {
      // On a lossy link, one lost acknowledgement holds up the later ones. Probes do not wait.
      probes.accept(message(WireFormat.SHOWN_PROBE, update.serial()));
    }
    if (!update.picture().equals(PictureDecoder.NO_PICTURE)) {
      compositor.update(update);
      cursor = update.cursor();
      exact = update.exact() && !update.rough() && update.run() == null;
      shown();
    }
  }

  private void shown() {
    version.incrementAndGet();
    if (compositor.playing() != acknowledgedRun) {
      acknowledgedRun = compositor.playing();
      acknowledge(WireFormat.PLAYING, acknowledgedRun);
    }
  }

  private void acknowledge(byte type, int number) {
    acknowledgements.accept(message(type, number));
  }

  private static byte[] message(byte type, int number) {
    return ByteBuffer.allocate(5).put(type).putInt(number).array();
  }

  private void fail(String reason) {
    if (!thread.isShutdown()) {
      close();
      onFailure.accept(reason);
    }
  }
}
