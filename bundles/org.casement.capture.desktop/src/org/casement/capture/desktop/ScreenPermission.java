package org.casement.capture.desktop;

import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks macOS's permission to record the screen. Without it, a capture shows only wallpaper. */
final class ScreenPermission {
  /** The system's side. Both methods throw a {@link LinkageError} if their function is missing. */
  interface Access {
    boolean isGranted();

    /** Puts this program on the list in System Settings, and may show the system's dialog. */
    void request();
  }

  private static final Logger LOG = LoggerFactory.getLogger(ScreenPermission.class);

  private final Access access;
  private final AtomicBoolean requested = new AtomicBoolean();
  private final AtomicBoolean warned = new AtomicBoolean();

  ScreenPermission(Access access) {
    this.access = access;
  }

  /** Throws if the permission is known to be missing. */
  void require() throws CaptureException {
    boolean granted = true;
    try {
      granted = access.isGranted();
      if (!granted && !requested.getAndSet(true)) {
        access.request();
      }
    } catch (LinkageError e) {
      if (granted && !warned.getAndSet(true)) {
        LOG.warn("It is unknown whether macOS lets Casement record the screen: {}", e.toString());
      }
    }
    if (!granted) {
      throw new CaptureException(
          "macOS does not let Casement record the screen; in System Settings > Privacy & Security >"
              + " Screen Recording, turn on Casement, or the terminal that started it, and then"
              + " start Casement again.");
    }
  }
}
