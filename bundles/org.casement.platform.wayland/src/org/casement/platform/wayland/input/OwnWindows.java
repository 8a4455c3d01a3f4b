package org.casement.platform.wayland.input;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.casement.platform.wayland.gtk.Gtk;

/**
 * Tells whether input would reach this process's own windows. Wayland hides where they are, even
 * from us, but it tells GTK when the pointer or the focus enters one.
 */
final class OwnWindows {
  /** Unknown means that the UI thread is busy. */
  enum Answer {
    YES,
    NO,
    UNKNOWN
  }

  private static final int PRIORITY_HIGH_IDLE = 100;
  private static final long WAIT_MILLIS = 200;

  /** GTK may call back long after the caller has given up, so the callback is never collected. */
  private static final Queue<Runnable> QUESTIONS = new ConcurrentLinkedQueue<>();

  private static final Gtk.Idle ASK =
      data -> {
        QUESTIONS.remove().run();
        return false;
      };

  private final Optional<Gtk> gtk = Gtk.ifLoaded();

  Answer havePointer() {
    return ask(
        loaded ->
            Gtk.displays(loaded).stream()
                .map(loaded::gdk_display_get_default_seat)
                .flatMap(seat -> Optional.ofNullable(loaded.gdk_seat_get_pointer(seat)).stream())
                .anyMatch(
                    pointer -> loaded.gdk_device_get_window_at_position(pointer, 0, 0) != null));
  }

  Answer haveFocus() {
    return ask(loaded -> Gtk.windows(loaded).stream().anyMatch(loaded::gtk_window_is_active));
  }

  private Answer ask(Predicate<Gtk> question) {
    if (gtk.map(Gtk::gdk_display_get_default).isEmpty()) {
      return Answer.NO;
    }
    Gtk loaded = gtk.orElseThrow();
    var answer = new CompletableFuture<Answer>();
    // The round trip brings in the compositor's events, and they are handled before the question.
    onUiThread(
        loaded,
        () -> {
          Gtk.displays(loaded).forEach(loaded::gdk_display_sync);
          onUiThread(loaded, () -> answer.complete(question.test(loaded) ? Answer.YES : Answer.NO));
        });
    return answer.completeOnTimeout(Answer.UNKNOWN, WAIT_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  private static void onUiThread(Gtk loaded, Runnable task) {
    QUESTIONS.add(task);
    loaded.g_idle_add_full(PRIORITY_HIGH_IDLE, ASK, 0, 0);
  }
}
