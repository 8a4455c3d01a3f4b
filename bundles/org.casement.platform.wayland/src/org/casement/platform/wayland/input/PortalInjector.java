package org.casement.platform.wayland.input;

import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.casement.capture.CaptureException;
import org.casement.concurrent.Threads;
import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;
import org.casement.platform.wayland.capture.SharedMonitor;
import org.casement.platform.wayland.clipboard.WaylandClipboard;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.DeclinedException;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.RemoteDesktop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One grant of control, as a RemoteDesktop session of its own. So sharing never asks for the right
 * to control, and the picture goes on when control ends.
 */
final class PortalInjector implements InputInjector {
  private static final Logger LOG = LoggerFactory.getLogger(PortalInjector.class);

  private final Portal portal;
  private final SharedMonitor monitor;
  private final Outputs outputs = new Outputs(System.getenv());
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final CompletableFuture<WaylandClipboard.Opener> allowed = new CompletableFuture<>();
  private volatile @Nullable Seat seat;
  private volatile boolean ended;

  private PortalInjector(Portal portal, SharedMonitor monitor) {
    this.portal = portal;
    this.monitor = monitor;
  }

  static InputInjector start(Portal portal, SharedMonitor monitor) {
    var injector = new PortalInjector(portal, monitor);
    // No banner can be drawn on the desktop, so this also names the way back.
    injector.tell(
        "If the desktop asks, allow remote interaction and pick the shared screen. To take control back, shake the mouse there.");
    Threads.start("casement-portal", injector::ask);
    return injector;
  }

  @Override
  public boolean isConfined(InputTarget target) {
    return !monitor.shown().equals(monitor.pixels()) || !outputs.isSingle();
  }

  @Override
  public boolean perform(Input input, InputTarget target) {
    Seat ready = seat;
    try {
      return ready == null || hasEnded() || ready.perform(input, isConfined(target));
    } catch (BusException e) {
      fail(e);
      return true;
    }
  }

  @Override
  public boolean holdsKeys() {
    return true;
  }

  @Override
  public Clipboard openClipboard() throws CaptureException {
    if (!portal.offersClipboard()) {
      throw new CaptureException(
          "This desktop's portal has no Clipboard interface, so the clipboard cannot be shared; KDE Plasma has one from version 6.4.");
    }
    return new WaylandClipboard(allowed);
  }

  @Override
  public String revokeGesture() {
    return "Shaking the mouse on the shared screen";
  }

  @Override
  public boolean isRevoked() {
    Seat ready = seat;
    try {
      if (ready != null && !hasEnded()) {
        ready.checkFocus();
      }
    } catch (BusException e) {
      fail(e);
    }
    return hasEnded();
  }

  @Override
  public Optional<String> takeNotice() {
    return Optional.ofNullable(notices.poll());
  }

  @Override
  public void close() {
    Seat ready = seat;
    try {
      if (ready != null) {
        ready.release();
      }
    } catch (BusException e) {
      LOG.debug("The session has ended, which releases its buttons: {}", e.getMessage());
    }
    closed.complete(true);
    outputs.close();
  }

  private boolean hasEnded() {
    Seat ready = seat;
    return ended || monitor.hasEnded() || (ready != null && ready.wasShaken());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // These callbacks do not fail.
  private void ask() {
    try {
      var desktop = new RemoteDesktop(portal);
      closed.thenRun(desktop::close);
      RemoteDesktop.Answer answer = desktop.start();
      if (!answer.allowed()) {
        end("Remote interaction was not allowed in the desktop's dialog, so control has ended.");
        return;
      }
      desktop.ended().thenRun(() -> ended = true);
      GuestPointer.find(desktop, answer.monitors(), monitor)
          .ifPresentOrElse(
              pointer -> {
                allowed.complete(desktop::openClipboard);
                seat = new Seat(pointer, new HeldInput(desktop), monitor.shown(), this::tell);
              },
              () ->
                  end(
                      "The pointer did not reach the shared screen, so control has ended; give it again, and pick that screen in the desktop's dialog."));
    } catch (DeclinedException e) {
      ended = true;
    } catch (BusException | RuntimeException e) {
      fail(e);
    }
  }

  private void fail(Exception cause) {
    end("The desktop portal has ended control (%s).".formatted(cause.getMessage()));
  }

  /** The reason replaces any older notice, because only one more will be taken. */
  private void end(String reason) {
    if (!ended) {
      notices.clear();
      notices.add(reason);
      ended = true;
    }
  }

  private void tell(String notice) {
    if (told.add(notice)) {
      notices.add(notice);
    }
  }
}
