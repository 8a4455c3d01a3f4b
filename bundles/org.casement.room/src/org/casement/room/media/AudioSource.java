package org.casement.room.media;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.concurrent.Threads;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/** The source of an audio track: a microphone or the system's audio, read on its own thread. */
final class AudioSource implements TrackSource {
  private final String title;
  private final boolean isVoice;
  private final Sound.Input input;
  private final Set<Connection> receivers = ConcurrentHashMap.newKeySet();
  private volatile boolean enabled;
  private volatile boolean closed;
  private volatile @Nullable String endedBecause;

  private AudioSource(boolean isVoice, Sound.Input input) {
    this.title = isVoice ? "Microphone" : "System audio";
    this.isVoice = isVoice;
    this.input = input;
  }

  static TrackSource open(Sound devices, String source, Consumer<String> onWarning)
      throws CaptureException {
    var audio = new AudioSource(source.equals(Sound.MICROPHONE), devices.record(source));
    Threads.start("casement-sound", () -> audio.run(onWarning));
    return audio;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Output attach(Connection connection) {
    if (!isVoice) {
      connection.expectMusic();
    }
    return new Output() {
      @Override
      public void setRate(int rate) {
        if (rate > 0) {
          receivers.add(connection);
        } else {
          close();
        }
      }

      @Override
      public void close() {
        receivers.remove(connection);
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

  private void run(Consumer<String> onWarning) {
    try (input) {
      while (!closed) {
        short[] chunk = input.read();
        if (enabled) {
          receivers.forEach(connection -> connection.sendSound(chunk));
        }
        input.takeWarning().ifPresent(onWarning);
      }
    } catch (CaptureException | RuntimeException | LinkageError e) {
      endedBecause = title + " has stopped. " + e.getMessage();
    }
  }
}
