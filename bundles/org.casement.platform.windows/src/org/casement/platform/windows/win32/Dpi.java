package org.casement.platform.windows.win32;

/**
 * Makes a thread see physical pixels. Windows scales positions and pictures for a thread that is
 * not aware of each monitor's DPI, and the process's default depends on how Java was started.
 */
public final class Dpi {
  /** Work that returns a value. */
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  private static final long PER_MONITOR_AWARE = -3;

  private Dpi() {}

  /** Does the work in physical pixels. The thread may be another's, so it is left as it was. */
  public static <T, E extends Exception> T physical(Work<T, E> work) throws E {
    return within(PER_MONITOR_AWARE, work);
  }

  public static void runPhysical(Runnable work) {
    physical(
        () -> {
          work.run();
          return true;
        });
  }

  /** Does the work in the pixels that a window's own program sees. */
  public static <T, E extends Exception> T asSeenBy(Window window, Work<T, E> work) throws E {
    return within(User.DLL.GetWindowDpiAwarenessContext(window.handle()), work);
  }

  private static <T, E extends Exception> T within(long context, Work<T, E> work) throws E {
    long before = User.DLL.SetThreadDpiAwarenessContext(context);
    try {
      return work.run();
    } finally {
      if (before != 0) {
        User.DLL.SetThreadDpiAwarenessContext(before);
      }
    }
  }
}
