package org.casement.platform.windows.sound;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.platform.windows.win32.ComException;

/**
 * Cuts loopback's packets into chunks. Loopback delivers nothing while nothing plays, so silence is
 * then made by the clock. It follows the user to another output device.
 */
final class LoopbackInput implements Sound.Input {
  /** How late a packet may be before it counts as silence. */
  static final long GRACE_MILLIS = 60;

  static final long DEVICE_CHECK_MILLIS = 1_000;

  /** A recording that fails again this soon after being reopened is given up. */
  private static final long FAILURE_MILLIS = 500;

  private static final long CHUNK_MILLIS = 10;

  private final Packets.Opener opener;
  private final LongSupplier clock;
  private Packets packets;
  private boolean isOpen = true;
  private boolean hasWarned;
  private short[] pending = {};
  private long silenceAt;
  private long checkAt;
  private long failedAt = Long.MIN_VALUE / 2;

  /** {@code clock} is in milliseconds. */
  LoopbackInput(Packets.Opener opener, LongSupplier clock) throws CaptureException {
    this.opener = opener;
    this.clock = clock;
    try {
      packets = opener.open();
    } catch (ComException e) {
      throw explain(e);
    }
    silenceAt = clock.getAsLong() + GRACE_MILLIS;
  }

  @Override
  public short[] read() throws CaptureException {
    while (pending.length < Sound.CHUNK) {
      long now = clock.getAsLong();
      short[] more = receive(now);
      if (more.length > 0) {
        pending = Arrays.copyOf(pending, pending.length + more.length);
        System.arraycopy(more, 0, pending, pending.length - more.length, more.length);
        silenceAt = clock.getAsLong() + GRACE_MILLIS;
      } else if (clock.getAsLong() >= silenceAt) {
        pending = Arrays.copyOf(pending, Sound.CHUNK * silentChunks());
      }
    }
    short[] chunk = Arrays.copyOf(pending, Sound.CHUNK);
    pending = Arrays.copyOfRange(pending, Sound.CHUNK, pending.length);
    return chunk;
  }

  @Override
  public Optional<String> takeWarning() {
    if (hasWarned || !packets.includesOwnSound()) {
      return Optional.empty();
    }
    hasWarned = true;
    return Optional.of(
        "On this Windows, system audio includes the call, so guests who talk hear themselves;"
            + " choose another speaker for Casement than the default one, or use Windows 11.");
  }

  @Override
  public void close() {
    if (isOpen) {
      isOpen = false;
      packets.close();
    }
  }

  /** Returns how many are due. A long stall, as when the computer sleeps, is not made up for. */
  private int silentChunks() {
    long now = clock.getAsLong();
    silenceAt = Math.max(silenceAt, now - GRACE_MILLIS);
    int count = (int) ((now - silenceAt) / CHUNK_MILLIS) + 1;
    silenceAt += count * CHUNK_MILLIS;
    return count;
  }

  private short[] receive(long now) throws CaptureException {
    try {
      if (now >= checkAt) {
        checkAt = now + DEVICE_CHECK_MILLIS;
        if (packets.isOutdated()) {
          reopen();
        }
      }
      return packets.next();
    } catch (ComException e) {
      if (now - failedAt < FAILURE_MILLIS) {
        throw explain(e);
      }
      failedAt = now;
      reopen();
      return new short[0];
    }
  }

  private void reopen() throws CaptureException {
    close();
    try {
      packets = opener.open();
      isOpen = true;
    } catch (ComException e) {
      throw explain(e);
    }
  }

  private static CaptureException explain(ComException e) {
    return new CaptureException(
        switch (e.result()) {
          case Wasapi.NO_DEVICE ->
              "Windows has no speakers or headphones whose sound could be shared; plug some in.";
          case Wasapi.DEVICE_IN_USE ->
              "Another program has the speakers to itself; close it, or turn off its exclusive mode.";
          default ->
              "Windows cannot record what it plays (%s); route the sound to a microphone with a loopback device."
                  .formatted(e.getMessage());
        },
        e);
  }
}
