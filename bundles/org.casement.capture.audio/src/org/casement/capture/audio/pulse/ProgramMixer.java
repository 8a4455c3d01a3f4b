package org.casement.capture.audio.pulse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.SampleQueue;
import org.casement.capture.audio.device.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Mixes the recordings of the programs on one sink. They have the sink's clock, but arrive in
 * pieces of their own, and stop without notice. A chunk leaves as soon as every program that is
 * playing has its share, so one program alone is not delayed at all.
 */
final class ProgramMixer {
  /** A program that is this far behind another, or behind the sink, has stopped. */
  static final int MAX_LAG_CHUNKS = 5;

  static final int MAX_START_CHUNKS = 2;

  private static final class Program {
    final SampleQueue queue = new SampleQueue();
    boolean isPlaying;
  }

  private final Map<Integer, Program> programs = new HashMap<>();

  /** How many samples the sink has played since the last chunk of a program left. */
  private int elapsed;

  void add(int program, short[] samples) {
    programs.computeIfAbsent(program, any -> new Program()).queue.add(samples);
  }

  void remove(int program) {
    programs.remove(program);
  }

  /** Takes the length of what the sink has played, which paces silence. */
  void advance(int samples) {
    elapsed = Math.min(elapsed + samples, 2 * MAX_LAG_CHUNKS * Sound.CHUNK);
  }

  /** Returns the next chunk, or null if it is not due. */
  short @Nullable [] poll() {
    int most = 0;
    boolean isAwaited = false;
    for (Program program : programs.values()) {
      // Silence has been sent in place of late audio, and sending both would add delay.
      while (!program.isPlaying && program.queue.chunks() > MAX_START_CHUNKS) {
        program.queue.take();
      }
      most = Math.max(most, program.queue.chunks());
      isAwaited |= program.isPlaying && program.queue.chunks() == 0;
    }
    if (Math.max(most, elapsed / Sound.CHUNK) < (isAwaited ? MAX_LAG_CHUNKS : 1)) {
      return null;
    }
    elapsed = most > 0 ? 0 : elapsed - Sound.CHUNK;
    List<short[]> chunks = new ArrayList<>();
    for (Program program : programs.values()) {
      boolean hasChunk = program.queue.chunks() > 0;
      if (hasChunk || program.isPlaying) {
        chunks.add(program.queue.take());
      }
      program.isPlaying = hasChunk;
    }
    return Samples.mix(chunks);
  }
}
