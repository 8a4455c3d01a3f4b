package org.casement.room;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/** Reads a microphone or the system's sound, on a thread of its own, for all its subscribers. */
final class SoundFeeder implements Feeder {
  private final String title;
  private final Sound.Input input;
  private final Set<Connection> listening = ConcurrentHashMap.newKeySet();
  private volatile boolean enabled;
  private volatile boolean closed;
  private volatile @Nullable String endedBecause;

  private SoundFeeder(String title, Sound.Input input) {
    this.title = title;
    this.input = input;
  }

  static Feeder open(Sound devices, String source) throws CaptureException {
    var feeder =
        new SoundFeeder(
            source.equals(Sound.MICROPHONE) ? "Microphone" : "System audio",
            devices.record(source));
    Workers.daemon("casement-sound", feeder::run).start();
    return feeder;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Tap attach(Connection connection) {
    return new Tap() {
      @Override
      public void allow(int rate) {
        if (rate > 0) {
          listening.add(connection);
        } else {
          close();
        }
      }

      @Override
      public void close() {
        listening.remove(connection);
      }
    };
  }

  @Override
  public void setEnabled(boolean on) {
    enabled = on;
  }

  @Override
  public Optional<String> endedBecause() {
    return Optional.ofNullable(endedBecause);
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run() {
    try (input) {
      while (!closed) {
        short[] chunk = input.read();
        if (enabled) {
          listening.forEach(connection -> connection.sendSound(chunk));
        }
      }
    } catch (CaptureException | RuntimeException | LinkageError e) {
      endedBecause = title + " has stopped. " + e.getMessage();
    }
  }
}
