package org.casement.capture.audio.pulse;

import com.sun.jna.Pointer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.casement.capture.CaptureException;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the sound server. It has no thread: its user runs the main loop, and callbacks
 * come during those calls. One thread at a time uses it.
 */
final class Connection implements AutoCloseable {
  /** Builds something that then owns the connection. */
  interface Owner<T> {
    T create(Connection connection) throws CaptureException;
  }

  /** The application name of every stream of ours. */
  static final String NAME = "Casement";

  private static final int NO_AUTOSPAWN = 1;
  private static final int READY = 4;
  private static final int OPERATION_RUNNING = 0;
  private static final int OPERATION_DONE = 1;

  /** Only the first connection may start a server, or every retry would fork the process. */
  private static final AtomicBoolean HAS_TRIED = new AtomicBoolean();

  final LibPulse pulse;
  final Pointer context;
  private final Pointer loop;
  private final boolean ownsLoop;

  private Connection(LibPulse pulse, Pointer loop, boolean ownsLoop) throws CaptureException {
    this.pulse = pulse;
    this.loop = loop;
    this.ownsLoop = ownsLoop;
    context = require(pulse.pa_context_new(pulse.pa_mainloop_get_api(loop), NAME));
  }

  /** Connects, and disconnects again if the owner cannot be built. */
  static <T> T open(LibPulse pulse, Owner<T> owner) throws CaptureException {
    return new Connection(pulse, require(pulse.pa_mainloop_new()), true).handTo(owner);
  }

  /** Like {@link #open}, on this connection's main loop. Close the new connection first. */
  <T> T openAnother(Owner<T> owner) throws CaptureException {
    return new Connection(pulse, loop, false).handTo(owner);
  }

  static CaptureException gone() {
    return new CaptureException("The sound device is gone.");
  }

  /** libpulse returns null once the connection has been lost. */
  static Pointer require(@Nullable Pointer result) throws CaptureException {
    if (result == null) {
      throw gone();
    }
    return result;
  }

  /** Waits for an event for this long at most, and then handles all that there are. */
  void run(long millis) throws CaptureException {
    int micros = (int) Math.max(0, millis) * 1000;
    while (pulse.pa_mainloop_prepare(loop, micros) >= 0
        && pulse.pa_mainloop_poll(loop) >= 0
        && pulse.pa_mainloop_dispatch(loop) > 0) {
      micros = 0;
    }
    if (pulse.pa_context_get_state(context) > READY) {
      throw gone();
    }
  }

  void runUntil(BooleanSupplier done) throws CaptureException {
    long deadline = Clock.SYSTEM.millis() + Stream.STALL_MILLIS;
    while (!done.getAsBoolean()) {
      long left = deadline - Clock.SYSTEM.millis();
      if (left <= 0) {
        throw new CaptureException("The sound server does not answer.");
      }
      run(left);
    }
  }

  /** Waits until an operation has ended. Its callback is not called after this. */
  void await(@Nullable Pointer started) throws CaptureException {
    Pointer operation = require(started);
    try {
      runUntil(() -> pulse.pa_operation_get_state(operation) != OPERATION_RUNNING);
      if (pulse.pa_operation_get_state(operation) != OPERATION_DONE) {
        throw gone();
      }
    } finally {
      pulse.pa_operation_cancel(operation);
      pulse.pa_operation_unref(operation);
    }
  }

  @Override
  public void close() {
    pulse.pa_context_disconnect(context);
    pulse.pa_context_unref(context);
    if (ownsLoop) {
      pulse.pa_mainloop_free(loop);
    }
  }

  private <T> T handTo(Owner<T> owner) throws CaptureException {
    try {
      connect();
      return owner.create(this);
    } catch (CaptureException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void connect() throws CaptureException {
    try {
      int flags = HAS_TRIED.getAndSet(true) ? NO_AUTOSPAWN : 0;
      if (pulse.pa_context_connect(context, null, flags, null) < 0) {
        throw gone();
      }
      runUntil(() -> pulse.pa_context_get_state(context) == READY);
    } catch (CaptureException e) {
      throw new CaptureException(
          "No sound device answers; check that PulseAudio or PipeWire runs, and has one.", e);
    }
  }
}
