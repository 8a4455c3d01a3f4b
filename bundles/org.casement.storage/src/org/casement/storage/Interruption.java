package org.casement.storage;

import java.time.Duration;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;

/** Makes Ctrl-C an orderly end, in which everything that is stored at the end gets stored. */
public final class Interruption {
  private static final long PATIENCE_MILLIS = 8_000;

  private Interruption() {}

  /** On a signal, {@code quit} must make the application return. That counts as done: status 0. */
  public static void runs(Runnable quit) {
    runs(quit, Duration.ZERO);
  }

  /** For an end that needs this much longer than usual. */
  public static void runs(Runnable quit, Duration more) {
    Framework framework =
        FrameworkUtil.getBundle(Interruption.class)
            .getBundleContext()
            .getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
            .adapt(Framework.class);
    // No class of a bundle can be loaded any more once the framework has stopped.
    Runtime runtime = Runtime.getRuntime();
    Runnable hook =
        () -> {
          if (framework.getState() == Bundle.ACTIVE) {
            quit.run();
            try {
              FrameworkEvent end = framework.waitForStop(PATIENCE_MILLIS + more.toMillis());
              runtime.halt(end.getType() == FrameworkEvent.WAIT_TIMEDOUT ? 1 : 0);
            } catch (InterruptedException e) {
              runtime.halt(1);
            }
          }
        };
    runtime.addShutdownHook(new Thread(hook, "casement-shutdown"));
  }
}
