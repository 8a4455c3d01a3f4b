package org.casement.room;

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
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Plays one remote track, on a thread of its own. Sound that cannot be played in time is dropped.
 */
final class Speaker {
  private static final int MOST_WAITING_CHUNKS = 15;

  final List<Consumer<short[]>> sinks = new CopyOnWriteArrayList<>();

  private final BlockingQueue<short[]> waiting = new ArrayBlockingQueue<>(MOST_WAITING_CHUNKS);
  private final Supplier<Optional<Sound>> devices;
  private final BooleanSupplier wanted;
  private final Consumer<String> failure;
  private final Thread thread = Workers.daemon("casement-speaker", this::run);
  private Sound.@Nullable Output output;
  private boolean broken;

  /** After a failure it tries again once {@code wanted} has been off and on. */
  Speaker(Supplier<Optional<Sound>> devices, BooleanSupplier wanted, Consumer<String> failure) {
    this.devices = devices;
    this.wanted = wanted;
    this.failure = failure;
  }

  Speaker start() {
    thread.start();
    return this;
  }

  void offer(short[] samples) {
    if (!waiting.offer(samples)) {
      waiting.clear();
    }
  }

  void close() {
    thread.interrupt();
  }

  private void run() {
    try {
      while (true) {
        short[] samples = waiting.take();
        sinks.forEach(sink -> feed(sink, samples));
        play(samples);
      }
    } catch (InterruptedException e) {
      release();
    }
  }

  private void feed(Consumer<short[]> sink, short[] samples) {
    try {
      sink.accept(samples.clone());
    } catch (RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(Speaker.class)
          .warn("A sound sink failed, and is removed: {}", e.toString());
      sinks.remove(sink);
    }
  }

  private void play(short[] samples) {
    if (!wanted.getAsBoolean()) {
      broken = false;
      release();
    } else if (!broken) {
      try {
        if (output == null) {
          output = devices.get().orElseThrow(Devices::noSound).play();
        }
        output.write(samples);
      } catch (CaptureException | RuntimeException | LinkageError e) {
        broken = true;
        release();
        failure.accept("Sound cannot be played. " + e.getMessage());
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
