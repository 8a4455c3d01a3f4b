package org.casement.capture.audio.javasound;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Recording;
import org.casement.capture.audio.device.SampleQueue;
import org.casement.capture.audio.device.Samples;
import org.casement.capture.audio.device.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mixes all that Casement plays on one speaker into one line, which is open while anything plays.
 * The echo canceller needs that very mix: with a line for each track, each would have a delay of
 * its own. Thread-safe.
 */
final class PlaybackMixer {
  /** Opens the speaker's line. */
  interface Opener {
    Playback open() throws CaptureException;
  }

  /** Java Sound asks for audio in bursts of about this length. */
  private static final int TRACK_CHUNKS = 2;

  /** After such a burst, a track's thread needs a moment to hand over what it already has. */
  private static final int WAIT_MILLIS = 5;

  private static final int REFERENCE_CHUNKS = 50;

  private final Opener opener;
  private final Executor threads;
  private final List<BlockingQueue<short[]>> references = new CopyOnWriteArrayList<>();
  private @Nullable OpenLine current;

  PlaybackMixer(Opener opener, Executor threads) {
    this.opener = opener;
    this.threads = threads;
  }

  synchronized Playback play() throws CaptureException {
    if (current == null || current.hasEnded) {
      current = new OpenLine(opener.open());
      threads.execute(current::run);
    }
    var track = new Track(current);
    current.tracks.add(track);
    return track;
  }

  /** Records the mix, just before it goes to the line. */
  Recording record() {
    BlockingQueue<short[]> played = new ArrayBlockingQueue<>(REFERENCE_CHUNKS);
    references.add(played);
    return new Recording() {
      @Override
      public short @Nullable [] poll(int millis) {
        return PlaybackMixer.poll(played, millis);
      }

      @Override
      public void close() {
        references.remove(played);
      }
    };
  }

  private static short @Nullable [] poll(BlockingQueue<short[]> queue, int millis) {
    try {
      return queue.poll(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private final class OpenLine {
    final Playback line;
    final List<Track> tracks = new CopyOnWriteArrayList<>();
    volatile boolean hasEnded;

    OpenLine(Playback line) {
      this.line = line;
    }

    /** A late track is silent, so that the line never runs empty and the echo keeps its delay. */
    void run() {
      try {
        while (!hasEnded) {
          short[] mix =
              Samples.mix(tracks.stream().map(Track::next).filter(Objects::nonNull).toList());
          references.forEach(reference -> reference.offer(mix));
          line.write(mix);
        }
      } catch (CaptureException e) {
        end();
      }
    }

    void end() {
      synchronized (PlaybackMixer.this) {
        if (!hasEnded) {
          hasEnded = true;
          line.close();
          // This wakes the writers, which then see the failure.
          tracks.forEach(track -> track.chunks.clear());
        }
      }
    }
  }

  private final class Track implements Playback {
    final BlockingQueue<short[]> chunks = new ArrayBlockingQueue<>(TRACK_CHUNKS);
    private final SampleQueue rest = new SampleQueue();
    private final OpenLine line;
    private boolean isPlaying;

    Track(OpenLine line) {
      this.line = line;
    }

    /** Gives the line's thread a chunk, or null if the track is late or has stopped. */
    short @Nullable [] next() {
      short[] chunk = poll(chunks, isPlaying ? WAIT_MILLIS : 0);
      isPlaying = chunk != null;
      return chunk;
    }

    @Override
    public void write(short[] samples) throws CaptureException {
      for (int at = 0; at < samples.length; at += Sound.CHUNK) {
        rest.add(Arrays.copyOfRange(samples, at, Math.min(samples.length, at + Sound.CHUNK)));
        if (rest.chunks() > 0) {
          put(rest.take());
        }
      }
    }

    @Override
    public void close() {
      synchronized (PlaybackMixer.this) {
        line.tracks.remove(this);
        if (line.tracks.isEmpty()) {
          line.end();
        }
      }
    }

    private void put(short[] chunk) throws CaptureException {
      try {
        if (line.hasEnded || !chunks.offer(chunk, Stream.STALL_MILLIS, TimeUnit.MILLISECONDS)) {
          line.end();
          throw new CaptureException("The speaker is gone.");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
