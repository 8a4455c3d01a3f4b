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

  final List<Consumer<short[]>> sinks = new CopyOnWriteArrayList<>();

  private final BlockingQueue<short[]> queue = new ArrayBlockingQueue<>(MAX_QUEUED_CHUNKS);
  private final Supplier<Optional<Sound>> devices;
  private final BooleanSupplier enabled;
  private final Consumer<String> onFailure;
  private final Thread thread = Threads.create("casement-speaker", this::run);
  private Sound.@Nullable Output output;
  private boolean broken;

  /** After a failure, it tries again when {@code enabled} has been turned off and on. */
  public AudioPlayer(
      Supplier<Optional<Sound>> devices, BooleanSupplier enabled, Consumer<String> onFailure) {
    this.devices = devices;
    this.enabled = enabled;
    this.onFailure = onFailure;
  }

  static CaptureException notInstalled() {
    return new CaptureException("This installation has no sound feature.");
  }

  AudioPlayer start() {
    thread.start();
    return this;
  }

  void offer(short[] samples) {
    if (!queue.offer(samples)) {
      queue.clear();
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
        play(samples);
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
      broken = false;
      release();
    } else if (!broken) {
      try {
        if (output == null) {
          output = devices.get().orElseThrow(AudioPlayer::notInstalled).play();
        }
        output.write(samples);
      } catch (CaptureException | RuntimeException | LinkageError e) {
        broken = true;
        release();
        onFailure.accept("Sound cannot be played. " + e.getMessage());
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
