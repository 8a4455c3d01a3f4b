package org.casement.platform.wayland.clipboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard.Withheld;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.Selection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WaylandClipboardTest {
  private static final String PLAIN = "text/plain;charset=utf-8";
  private static final String HINT = "x-kde-passwordManagerHint";

  private final Desktop desktop = new Desktop();
  private final CompletableFuture<WaylandClipboard.Opener> allowed = new CompletableFuture<>();
  private final WaylandClipboard clipboard = new WaylandClipboard(allowed);

  @AfterEach
  void close() {
    clipboard.close();
  }

  @Test
  void lateNewsOfTheOldTextIsNoCopy() throws CaptureException {
    desktop.beforeRead = () -> desktop.copy("old", PLAIN);
    connect();
    assertThat(clipboard.takeCopied()).isEmpty();
    desktop.copy("old", PLAIN);
    await().until(clipboard::takeWithheld, Optional.of(Withheld.SECRET)::equals);
  }

  @Test
  void aSecretThatOvertakesAReadIsNotTakenForItsText() throws CaptureException {
    connect();
    desktop.beforeRead = () -> desktop.copy("hunter2", PLAIN, HINT);
    desktop.copy("public", PLAIN);
    await().until(() -> clipboard.takeCopied().isPresent() || clipboard.takeWithheld().isPresent());
    desktop.copy("hunter2", PLAIN);
    await().until(clipboard::takeWithheld, Optional.of(Withheld.SECRET)::equals);
    assertThat(clipboard.takeCopied()).isEmpty();
  }

  @Test
  void longTextGoesBothWaysAndTheClipboardIsGivenUp() throws IOException, CaptureException {
    String text = "山a".repeat(200_000);
    assertThat(clipboard.put(text)).isFalse();
    connect();
    desktop.copy(text, PLAIN);
    await().until(clipboard::takeCopied, Optional.of(text)::equals);
    assertThat(clipboard.put(text + "!")).isTrue();
    desktop.listener.requested(PLAIN, 1);
    try (Pipe pasted = desktop.pasting.join()) {
      assertThat(pasted.read(1 << 20, () -> true)).isEqualTo((text + "!").getBytes(UTF_8));
    }
    clipboard.close();
    assertThat(desktop.offered).isEmpty();
  }

  @Test
  void aRefusalIsToldOnceAndAtEveryPaste() throws CaptureException {
    allowed.complete(
        () -> {
          throw new BusException("not allowed");
        });
    await()
        .untilAsserted(
            () -> assertThatThrownBy(clipboard::takeCopied).hasMessageContaining("(not allowed)"));
    assertThat(clipboard.takeCopied()).isEmpty();
    assertThatThrownBy(() -> clipboard.put("text")).hasMessageContaining("(not allowed)");
  }

  /** A put succeeds only once the old text has been read. */
  private void connect() {
    allowed.complete(() -> desktop);
    await().until(() -> clipboard.put("first"));
  }

  /** Hands out real pipes. */
  private static final class Desktop implements Selection {
    final CompletableFuture<Pipe> pasting = new CompletableFuture<>();
    volatile Listener listener;
    volatile String text = "old";
    volatile List<String> offered = new ArrayList<>();
    volatile Runnable beforeRead = () -> {};

    void copy(String copied, String... formats) {
      text = copied;
      listener.ownerChanged(List.of(formats), false);
    }

    @Override
    public void listen(Listener added) {
      listener = added;
    }

    @Override
    public int read(String format) {
      Runnable once = beforeRead;
      beforeRead = () -> {};
      once.run();
      int[] ends = pipe();
      byte[] bytes = text.getBytes(UTF_8);
      CompletableFuture.runAsync(
          () -> {
            try (var pipe = new Pipe(ends[1])) {
              pipe.write(bytes, () -> true);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      return ends[0];
    }

    @Override
    public void offer(List<String> formats) {
      offered = formats;
    }

    @Override
    public int write(int serial) {
      int[] ends = pipe();
      pasting.complete(new Pipe(ends[0]));
      return ends[1];
    }

    @Override
    public void written(int serial, boolean success) {}

    @Override
    public void close() {}

    private static int[] pipe() {
      int[] ends = new int[2];
      NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
          .getFunction("pipe")
          .invokeInt(new Object[] {ends});
      return ends;
    }
  }
}
