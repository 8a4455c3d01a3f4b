package org.casement.room.media;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.concurrent.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plays one remote audio track on its own thread, and passes it to plug-ins' sinks. Audio that
 * cannot be played in time is dropped.
 */
public final class AudioPlayer {
  private static final Logger LOG = LoggerFactory.getLogger(AudioPlayer.class);
  private static final int MAX_QUEUED_CHUNKS = 15;

  /** After a failure, the speaker is tried again when this much audio has passed: two seconds. */
  static final int RETRY_SAMPLES = 200 * Sound.CHUNK;

  final List<Consumer<short[]>> sinks = new CopyOnWriteArrayList<>();

  private final BlockingQueue<short[]> queue = new ArrayBlockingQueue<>(MAX_QUEUED_CHUNKS);
  private final Supplier<Optional<Sound>> devices;
  private final BooleanSupplier enabled;
  private final Consumer<String> onWarning;
  private final Thread thread = Threads.create("casement-speaker", this::run);
  private final BacklogTrimmer trimmer = new BacklogTrimmer();
  private Sound.@Nullable Output output;
  private boolean hasWarned;
  private int untilRetry;

  /** A failure is reported once, until {@code enabled} has been turned off and on. */
  public AudioPlayer(
      Supplier<Optional<Sound>> devices, BooleanSupplier enabled, Consumer<String> onWarning) {
    this.devices = devices;
    this.enabled = enabled;
    this.onWarning = onWarning;
  }

  static CaptureException notInstalled() {
    return new CaptureException("This installation has no sound feature.");
  }

  AudioPlayer start() {
    thread.start();
    return this;
  }

  void offer(short[] samples) {
    while (!queue.offer(samples)) {
      queue.poll();
    }
  }

  void close() {
    thread.interrupt();
  }

  private void run() {
    try {
      while (true) {
        short[] samples = queue.take();
        sinks.forEach(sink -> deliver(sink, samples));
        trimmer.next(samples, queue.size()).ifPresent(this::play);
      }
    } catch (InterruptedException e) {
      release();
    }
  }

  private void deliver(Consumer<short[]> sink, short[] samples) {
    try {
      sink.accept(samples.clone());
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("An audio sink failed, and is removed: {}", e.toString());
      sinks.remove(sink);
    }
  }

  private void play(short[] samples) {
    if (!enabled.getAsBoolean()) {
      hasWarned = false;
      untilRetry = 0;
      release();
    } else if (untilRetry > 0) {
      untilRetry -= samples.length;
    } else {
      try {
        if (output == null) {
          output = devices.get().orElseThrow(AudioPlayer::notInstalled).play();
        }
        output.write(samples);
        output.takeWarning().ifPresent(onWarning);
      } catch (CaptureException | RuntimeException | LinkageError e) {
        untilRetry = RETRY_SAMPLES;
        release();
        if (!hasWarned) {
          hasWarned = true;
          onWarning.accept("Sound cannot be played. " + e.getMessage());
        }
      }
    }
  }

  private void release() {
    if (output != null) {
      output.close();
      output = null;
    }
  }
}
