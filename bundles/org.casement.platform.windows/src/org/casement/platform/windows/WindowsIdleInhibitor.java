package org.casement.platform.windows;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinBase;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.casement.concurrent.Threads;
import org.casement.platform.IdleInhibitor;
import org.casement.platform.windows.win32.InputEvent;
import org.casement.platform.windows.win32.Session;
import org.osgi.service.component.annotations.Component;

/**
 * Keeps the display on through the execution state. That does not stop a screen saver, so the idle
 * timer is also restarted with a mouse event that moves nothing. Turning the saver off instead
 * would outlast a crash.
 */
@Component(service = IdleInhibitor.class)
public final class WindowsIdleInhibitor extends WindowsService implements IdleInhibitor {
  private static final int SPI_GETSCREENSAVETIMEOUT = 0x0e;

  /** Half of the shortest wait that Windows' settings offer. */
  private static final long LONGEST_IDLE_MILLIS = 30_000;

  @Override
  public Inhibition inhibit() {
    Kernel32.INSTANCE.SetThreadExecutionState(
        WinBase.ES_CONTINUOUS | WinBase.ES_SYSTEM_REQUIRED | WinBase.ES_DISPLAY_REQUIRED);
    long limit = idleLimit(Session.setting(SPI_GETSCREENSAVETIMEOUT).orElse(0));
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(Threads.factory("casement-awake"));
    var repeated =
        timer.scheduleWithFixedDelay(() -> nudgeAfter(limit), 0, limit / 4, TimeUnit.MILLISECONDS);
    return () -> {
      repeated.cancel(false);
      timer.shutdown();
      Kernel32.INSTANCE.SetThreadExecutionState(WinBase.ES_CONTINUOUS);
    };
  }

  /** Returns how long the desktop may be idle, given the screen saver's wait or 0. */
  static long idleLimit(int saverSeconds) {
    return saverSeconds <= 0
        ? LONGEST_IDLE_MILLIS
        : Math.min(LONGEST_IDLE_MILLIS, saverSeconds * 500L);
  }

  private static void nudgeAfter(long limit) {
    if (Session.idleMillis() >= limit && Session.isOnScreen()) {
      InputEvent.send(List.of(new InputEvent.Mouse(0, 0, 0, InputEvent.Mouse.MOVE)));
    }
  }
}
