package org.casement.platform.windows;

import com.sun.jna.Platform;
import org.casement.platform.PlatformService;

/** A service that applies on Windows. */
public abstract class WindowsService implements PlatformService {
  @Override
  public final boolean appliesHere() {
    return Platform.isWindows();
  }
}
