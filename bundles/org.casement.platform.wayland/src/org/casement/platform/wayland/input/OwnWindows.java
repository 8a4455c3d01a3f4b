package org.casement.platform.wayland.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  /** GLib's {@code GSourceFunc}. */
  interface Idle extends Callback {
    boolean invoke(long data);
  }

  /** The functions of GTK 3, and of the libraries below it, that are called here. */
  interface Gtk extends Library {
    @Nullable Pointer gdk_display_get_default();

    void gdk_display_sync(Pointer display);

    Pointer gdk_display_get_default_seat(Pointer display);

    @Nullable Pointer gdk_seat_get_pointer(Pointer seat);

    @Nullable Pointer gdk_device_get_window_at_position(Pointer device, long x, long y);

    @Nullable Pointer gtk_window_list_toplevels();

    boolean gtk_window_is_active(Pointer window);

    void g_list_free(@Nullable Pointer list);

    int g_idle_add_full(int priority, Idle function, long data, long notify);
  }

  private static final int PRIORITY_HIGH_IDLE = 100;
  private static final long WAIT_MILLIS = 200;

  /** GTK may call back long after the caller has given up, so the callback is never collected. */
  private static final Queue<Runnable> QUESTIONS = new ConcurrentLinkedQueue<>();

  private static final Idle ASK =
      data -> {
        QUESTIONS.remove().run();
        return false;
      };

  private final Optional<Gtk> gtk = loadedGtk();

  Answer havePointer() {
    return ask(
        loaded ->
            Optional.ofNullable(loaded.gdk_display_get_default())
                .map(loaded::gdk_display_get_default_seat)
                .map(loaded::gdk_seat_get_pointer)
                .map(pointer -> loaded.gdk_device_get_window_at_position(pointer, 0, 0))
                .isPresent());
  }

  Answer haveFocus() {
    return ask(
        loaded -> {
          Pointer windows = loaded.gtk_window_list_toplevels();
          boolean active = false;
          for (Pointer link = windows; link != null; link = link.getPointer(8)) {
            active |= loaded.gtk_window_is_active(link.getPointer(0));
          }
          loaded.g_list_free(windows);
          return active;
        });
  }

  private Answer ask(Predicate<Gtk> question) {
    Pointer display = gtk.map(Gtk::gdk_display_get_default).orElse(null);
    if (gtk.isEmpty() || display == null) {
      return Answer.NO;
    }
    Gtk loaded = gtk.get();
    var answer = new CompletableFuture<Answer>();
    // The round trip brings in the compositor's events, and they are handled before the question.
    onUiThread(
        loaded,
        () -> {
          loaded.gdk_display_sync(display);
          onUiThread(loaded, () -> answer.complete(question.test(loaded) ? Answer.YES : Answer.NO));
        });
    return answer.completeOnTimeout(Answer.UNKNOWN, WAIT_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  private static void onUiThread(Gtk loaded, Runnable task) {
    QUESTIONS.add(task);
    loaded.g_idle_add_full(PRIORITY_HIGH_IDLE, ASK, 0, 0);
  }

  /** The command line has no windows, and must not load GTK just to find that out. */
  private static Optional<Gtk> loadedGtk() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), ISO_8859_1).contains("/libgtk-3.so")
          ? Optional.of(Native.load("libgtk-3.so.0", Gtk.class))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
