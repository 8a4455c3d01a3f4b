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
import org.jspecify.annotations.Nullable;

/** Rebuilds one remote picture on a thread of its own. Any thread may call it. */
public final class Receiver implements AutoCloseable {
  /** More than the largest picture, and a publisher waits for receipts. */
  private static final long MOST_WAITING_BYTES = 160L << 20;

  private final boolean videoOnly;
  private final Consumer<byte[]> receipts;
  private final Consumer<String> failure;
  private final PictureDecoder decoder = new PictureDecoder(this::committed);
  private final Screen screen = new Screen();
  private final AtomicLong waitingBytes = new AtomicLong();
  private final AtomicLong version = new AtomicLong();
  private final AtomicReference<@Nullable Frame> newestFrame = new AtomicReference<>();
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> {
            var daemon = new Thread(task, "casement-receiver");
            daemon.setDaemon(true);
            return daemon;
          },
          new ThreadPoolExecutor.DiscardPolicy());
  private volatile @Nullable Cursor cursor;
  private volatile boolean exact;
  private int confirmedRun;

  /** With {@code videoOnly}, each video frame is the whole picture, as from a browser. */
  public Receiver(boolean videoOnly, Consumer<byte[]> receipts, Consumer<String> failure) {
    this.videoOnly = videoOnly;
    this.receipts = receipts;
    this.failure = failure;
    thread.prestartCoreThread();
  }

  /** Tells the publisher to begin. */
  public void start() {
    confirm(Wire.SHOWN, 0);
  }

  public void received(byte[] message) {
    if (waitingBytes.addAndGet(message.length) > MOST_WAITING_BYTES) {
      fail("The publisher sends more than can be decoded.");
    }
    thread.execute(
        () -> {
          waitingBytes.addAndGet(-message.length);
          try {
            decoder.receive(message);
          } catch (MalformedPictureException | OutOfMemoryError e) {
            fail("The picture cannot be decoded (" + e.getMessage() + ").");
          }
        });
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
    return Optional.ofNullable(screen.shown())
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
      screen.wholeFrame(frame);
    } else {
      screen.videoFrame(frame, decoder.isMidUpdate());
    }
    shown();
  }

  private synchronized void committed(PictureDecoder.Update update) {
    confirm(Wire.SHOWN, update.serial());
    if (!update.picture().equals(PictureDecoder.NO_PICTURE)) {
      screen.update(update);
      cursor = update.cursor();
      exact = update.exact() && update.run() == null;
      shown();
    }
  }

  private void shown() {
    version.incrementAndGet();
    if (screen.playing() != confirmedRun) {
      confirmedRun = screen.playing();
      confirm(Wire.PLAYING, confirmedRun);
    }
  }

  private void confirm(byte type, int number) {
    receipts.accept(ByteBuffer.allocate(5).put(type).putInt(number).array());
  }

  private void fail(String reason) {
    if (!thread.isShutdown()) {
      close();
      failure.accept(reason);
    }
  }
}
