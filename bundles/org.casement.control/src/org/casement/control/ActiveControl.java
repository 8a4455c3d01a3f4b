package org.casement.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;
import org.casement.room.api.Participant;
import org.casement.tool.Desk;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One guest's use of the mouse, keyboard and clipboard, with the banner that tells of it. */
final class ActiveControl {
  /**
   * @param knowsClipboard false for a guest of version 1
   */
  record Guest(Participant participant, boolean knowsClipboard) {}

  private static final Logger LOG = LoggerFactory.getLogger(ActiveControl.class);
  private static final long POLL_MILLIS = 30;
  private static final int LONGEST_NAME = 30;

  private final Desk desk;
  private final InputInjector injector;
  private final Optional<ControlBanner> banner;
  private final Guest guest;
  private final Supplier<Optional<InputTarget>> target;
  private final Consumer<String> end;
  private final PresenterClipboard clipboard;
  private final InputQueue queue;
  private boolean scheduled;
  private boolean closed;

  private ActiveControl(
      Desk desk,
      InputInjector injector,
      Optional<ControlBanner> banner,
      Guest guest,
      Supplier<Optional<InputTarget>> target,
      Consumer<String> end) {
    this.desk = desk;
    this.injector = injector;
    this.banner = banner;
    this.guest = guest;
    this.target = target;
    this.end = end;
    clipboard = new PresenterClipboard(this::signal, desk::warn);
    queue = new InputQueue(injector, clipboard);
  }

  /**
   * Takes over the injector, and closes it on failure too.
   *
   * @param target gives where the picture is, or empty once it has changed
   * @param end ends the grant for a reason
   */
  static ActiveControl open(
      Desk desk,
      DesktopControl desktop,
      InputInjector injector,
      Guest guest,
      Supplier<Optional<InputTarget>> target,
      Consumer<String> end)
      throws CaptureException {
    try {
      return new ActiveControl(desk, injector, desktop.openBanner(), guest, target, end);
    } catch (CaptureException | RuntimeException e) {
      injector.close();
      throw e;
    }
  }

  String notice() {
    String name = guest.participant.name();
    String pattern =
        sharesClipboard()
            ? "%s has control and your clipboard. %s takes them back."
            : "%s has control. %s takes it back.";
    return pattern.formatted(
        name.substring(0, Math.min(LONGEST_NAME, name.length())), injector.revokeGesture());
  }

  String sign() {
    return guest.participant.name()
        + (sharesClipboard() ? " HAS CONTROL AND THE CLIPBOARD" : " HAS CONTROL");
  }

  /** The value of {@link Protocol#ALLOWS}. */
  String allowed() {
    List<String> words = new ArrayList<>();
    if (sharesClipboard()) {
      words.add(Protocol.CLIPBOARD);
    }
    if (target.get().filter(where -> !injector.isConfined(where)).isPresent()) {
      words.add(Protocol.DESKTOP);
    }
    return String.join(" ", words);
  }

  boolean sharesClipboard() {
    return clipboard.isShared();
  }

  void shareClipboard(boolean shared) throws CaptureException {
    if (shared == sharesClipboard()) {
      return;
    }
    Participant who = guest.participant;
    if (!shared) {
      clipboard.unshare();
    } else if (guest.knowsClipboard) {
      clipboard.share(injector.openClipboard());
    } else {
      throw new CaptureException(
          "%s has an older version of Casement, which cannot share the clipboard."
              .formatted(who.name()));
    }
    LOG.info("The clipboard is {} with participant {}", shared ? "shared" : "unshared", who.id());
    desk.announce(
        shared ? "clipboardShared" : "clipboardUnshared",
        Map.of("participant", who.id(), "name", who.name()),
        who.name()
            + (shared
                ? " can paste here, and gets the text that is copied here."
                : " no longer shares your clipboard."));
  }

  void receiveInput(String lines) {
    queue.add(lines, now());
    if (queue.isFlooded()) {
      end.accept("flooded");
    } else {
      performNext();
    }
  }

  void receiveClipboard(String line) {
    clipboard.receive(line, now());
  }

  /**
   * Until this is closed: keeps the banner visible, watches the clipboard and the keep-alives, and
   * ends the grant once the presenter takes control back.
   */
  void poll() {
    if (closed) {
      return;
    }
    target
        .get()
        .flatMap(InputTarget::place)
        .ifPresent(place -> banner.ifPresent(shown -> shown.show(notice(), place)));
    boolean revoked = injector.isRevoked();
    injector.takeNotice().ifPresent(desk::warn);
    if (revoked) {
      end.accept("revoked");
      return;
    }
    desk.later(POLL_MILLIS, this::poll);
    queue.expire(now());
    performNext();
    clipboard.poll(now());
  }

  void close() {
    closed = true;
    try {
      clipboard.unshare();
    } finally {
      injector.close();
      banner.ifPresent(ControlBanner::close);
    }
  }

  /**
   * Injects one input for each task, so that a long text cannot delay a command or the hot key.
   * Input that has to wait is tried again by {@link #poll}.
   */
  private void performNext() {
    if (closed || scheduled || queue.isEmpty()) {
      return;
    }
    if (target.get().map(where -> queue.performNext(where, now())).orElse(false)
        && !queue.isEmpty()) {
      scheduled = true;
      desk.later(
          0,
          () -> {
            scheduled = false;
            performNext();
          });
    }
  }

  private void signal(String text) {
    if (guest.knowsClipboard) {
      desk.room().localParticipant().signal(guest.participant.id(), Protocol.CLIPBOARD_TOPIC, text);
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
