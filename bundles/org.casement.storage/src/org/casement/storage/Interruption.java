package org.casement.storage;

import java.time.Duration;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;

/**
 * Turns Ctrl-C and SIGTERM into an orderly shutdown, so that whatever is saved on exit gets saved.
 */
public final class Interruption {
  private static final long TIMEOUT_MILLIS = 8_000;

  private Interruption() {}

  /**
   * Runs {@code quit} on a signal. It must make the application return, and the exit status is then
   * 0.
   */
  public static void runs(Runnable quit) {
    runs(quit, Duration.ZERO);
  }

  /** The same, for an application whose shutdown needs {@code extraTime} more than usual. */
  public static void runs(Runnable quit, Duration extraTime) {
    Framework framework =
        FrameworkUtil.getBundle(Interruption.class)
            .getBundleContext()
            .getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
            .adapt(Framework.class);
    // Looked up early, because a bundle cannot load classes once the framework has stopped.
    Runtime runtime = Runtime.getRuntime();
    Runnable hook =
        () -> {
          if (framework.getState() == Bundle.ACTIVE) {
            quit.run();
            try {
              FrameworkEvent end = framework.waitForStop(TIMEOUT_MILLIS + extraTime.toMillis());
              runtime.halt(end.getType() == FrameworkEvent.WAIT_TIMEDOUT ? 1 : 0);
            } catch (InterruptedException e) {
              runtime.halt(1);
            }
          }
        };
    runtime.addShutdownHook(new Thread(hook, "casement-shutdown"));
  }
}
