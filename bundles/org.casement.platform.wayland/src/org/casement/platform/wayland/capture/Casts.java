package org.casement.platform.wayland.capture;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.pipewire.VideoStream;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.ScreenCast;
import org.casement.platform.wayland.portal.SourceType;
import org.casement.tool.Store;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens captures through the portal, and finds open ones by their handles. Thread-safe. */
@Component(service = Casts.class)
public final class Casts {
  private static final Logger LOG = LoggerFactory.getLogger(Casts.class);

  final RestoreTokens tokens;

  private final Map<String, PortalCapture> open = new ConcurrentHashMap<>();

  /** For each key, the answer to the last cast that uses its token. The next must wait for it. */
  private final Map<String, CompletableFuture<?>> turns = new ConcurrentHashMap<>();

  private volatile @Nullable Portal portal;

  @Activate
  public Casts(@Reference Store store) {
    tokens = new RestoreTokens(store, Casts::revoke);
  }

  /** Captures close on threads of their own, which the exit would cut off before they revoke. */
  @Deactivate
  void deactivate() {
    open.values().forEach(capture -> capture.cast().choice.close());
  }

  /**
   * Returns what the portal offers. It may block for a few seconds.
   *
   * @throws CaptureException if nothing can be shared through it
   */
  public Portal portal() throws CaptureException {
    if (!Portal.isWayland()) {
      throw new CaptureException("This is not a Wayland session.");
    }
    Portal known = portal;
    if (known == null) {
      VideoStream.requireLibrary();
      known = Portal.query();
      portal = known;
    }
    return known;
  }

  /** Returns the monitor that a capture shows. It is empty for a window, or another's capture. */
  public Optional<SharedMonitor> monitorOf(String handle) {
    return find(handle)
        .filter(capture -> capture.request.type() != SourceType.WINDOW)
        .map(PortalCapture::cast);
  }

  /** Throws unless the portal offers this type of source. */
  Portal require(SourceType type) throws CaptureException {
    Portal known = portal();
    if (!known.offers(type)) {
      throw new CaptureException(
          "This desktop's portal does not offer %s; %s."
              .formatted(
                  type.noun,
                  type == SourceType.VIRTUAL
                      ? "plug in a monitor or a dummy plug, and share that"
                      : "\"casement sources\" lists what it does offer"));
    }
    return known;
  }

  Capture open(Request request, CaptureListener listener) throws CaptureException {
    var capture = new PortalCapture(request, this, listener);
    start(request, capture.cast());
    open.put(capture.handle, capture);
    return capture;
  }

  Optional<PortalCapture> find(String handle) {
    return Optional.ofNullable(open.get(handle));
  }

  Cast create(Request request, Cast.Listener listener) {
    return new Cast(request, tokens, listener);
  }

  void start(Request request, Cast cast) throws CaptureException {
    Portal known = require(request.type());
    CompletableFuture<?> before =
        request.key().isPresent() ? turns.put(request.key().get(), cast.answered) : null;
    cast.start(known, before == null ? CompletableFuture.completedFuture(null) : before);
  }

  void closed(PortalCapture capture) {
    open.remove(capture.handle);
  }

  private static void revoke(String token) {
    try {
      ScreenCast.revoke(token);
    } catch (BusException e) {
      LOG.debug("The portal keeps a restore token that is of no more use: {}", e.getMessage());
    }
  }
}
