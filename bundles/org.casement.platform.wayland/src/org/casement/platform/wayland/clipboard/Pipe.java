package org.casement.platform.wayland.clipboard;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** One end of a pipe to another program, which may hang. */
record Pipe(int descriptor) implements AutoCloseable {
  private static final int POLLIN = 1;
  private static final int POLLOUT = 4;
  private static final int TICK_MILLIS = 50;
  private static final int PATIENT_TICKS = 60;

  /** So much can always be written without blocking, once a pipe is ready. */
  private static final int PIPE_BUF = 4096;

  /**
   * Reads to the end, or until there are more than {@code most} bytes.
   *
   * @param wanted asked now and then whether to go on
   */
  byte[] read(int most, BooleanSupplier wanted) throws IOException {
    var all = new ByteArrayOutputStream();
    byte[] part = new byte[16 * PIPE_BUF];
    for (long count = 1; count > 0 && all.size() <= most; ) {
      await(POLLIN, wanted);
      count = checked(Libc.read(descriptor, part, part.length));
      all.write(part, 0, (int) count);
    }
    return all.toByteArray();
  }

  void write(byte[] bytes, BooleanSupplier wanted) throws IOException {
    for (int at = 0; at < bytes.length; ) {
      await(POLLOUT, wanted);
      byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + PIPE_BUF));
      at += (int) checked(Libc.write(descriptor, part, part.length));
    }
  }

  @Override
  public void close() {
    Libc.close(descriptor);
  }

  private void await(int event, BooleanSupplier wanted) throws IOException {
    for (int tick = 0; tick < PATIENT_TICKS && wanted.getAsBoolean(); tick++) {
      if (Libc.poll(new int[] {descriptor, event}, 1, TICK_MILLIS) > 0) {
        return;
      }
    }
    throw new IOException("the other program does not answer");
  }

  private static long checked(long count) throws IOException {
    if (count < 0) {
      throw new IOException("the pipe has failed with error " + Native.getLastError());
    }
    return count;
  }

  private static final class Libc {
    static {
      Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    static native int poll(int[] descriptorAndEvents, long count, int timeoutMillis);

    static native long read(int descriptor, byte[] into, long bytes);

    static native long write(int descriptor, byte[] from, long bytes);

    static native int close(int descriptor);
  }
}
