package org.casement.capture.audio.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.casement.capture.Sound;

/** Converts and mixes audio in {@link Sound}'s format. */
public final class Samples {
  public static final int CHUNK_MILLIS = 10;
  public static final int CHUNK_BYTES = Sound.CHUNK * Short.BYTES;

  private Samples() {}

  public static byte[] toBytes(short[] samples) {
    var bytes = ByteBuffer.allocate(samples.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(samples);
    return bytes.array();
  }

  public static short[] fromBytes(byte[] bytes) {
    short[] samples = new short[bytes.length / Short.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
    return samples;
  }

  /** Adds chunks, and clips what is too loud. The sum of none is silence. */
  public static short[] mix(List<short[]> chunks) {
    short[] mixed = new short[Sound.CHUNK];
    short[][] all = chunks.toArray(short[][]::new);
    for (int i = 0; i < mixed.length; i++) {
      int sum = 0;
      for (short[] chunk : all) {
        sum += chunk[i];
      }
      mixed[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sum));
    }
    return mixed;
  }
}
