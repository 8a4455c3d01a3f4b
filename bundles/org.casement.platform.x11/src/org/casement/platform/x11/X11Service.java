package org.casement.platform.x11;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.PlatformService;
import org.casement.xcb.XConnection;

/** A service that applies in an X11 session, and works over connections of its own. */
public abstract class X11Service implements PlatformService {
  /** Builds something that takes over a connection. */
  protected interface Setup<T> {
    T on(XConnection x) throws CaptureException;
  }

  private final String feature;

  /** {@code feature} begins the sentence that names a missing library. */
  protected X11Service(String feature) {
    this.feature = feature;
  }

  @Override
  public final boolean appliesHere() {
    return XConnection.isX11Session();
  }

  @Override
  public Optional<String> whyUnavailable() {
    try {
      connect(x -> x).close();
      return Optional.empty();
    } catch (CaptureException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Checks the server's extensions that the service needs, and loads their libraries. */
  protected abstract void requireExtensions(XConnection x) throws CaptureException;

  /** Opens a connection, and closes it again if the setup fails. */
  protected final <T> T connect(Setup<T> setup) throws CaptureException {
    try {
      XConnection x = XConnection.open();
      try {
        requireExtensions(x);
        return setup.on(x);
      } catch (CaptureException | RuntimeException | LinkageError e) {
        x.close();
        throw e;
      }
    } catch (LinkageError e) {
      throw XConnection.missingLibrary(feature, e);
    }
  }
}
