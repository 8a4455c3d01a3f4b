package org.casement.platform.x11.monitors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the program {@code xrandr}, which knows how to give an output a CRTC and to size the screen.
 */
final class Xrandr {
  private static final Logger LOG = LoggerFactory.getLogger(Xrandr.class);

  static final String ALTERNATIVES =
      "plug in a dummy HDMI plug and share that screen, or share a window";

  private static final long TIMEOUT_SECONDS = 5;

  private Xrandr() {}

  static Layout layout() throws CaptureException {
    String text = run(List.of("--current")) + "\n" + run(List.of("--listactivemonitors"));
    if (text.contains("XWAYLAND")) {
      throw failure("this is the X server inside a Wayland session");
    }
    return Layout.parse(text).orElseThrow(() -> failure("the X server has no RandR 1.5"));
  }

  static String run(List<String> arguments) throws CaptureException {
    Process process;
    try {
      process =
          new ProcessBuilder(Stream.concat(Stream.of("xrandr"), arguments.stream()).toList())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new CaptureException(
          "A second screen needs the program xrandr; install it (x11-xserver-utils on Debian).", e);
    }
    CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(process::destroy);
    try (InputStream output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw failure("xrandr says \"" + text.lines().findFirst().orElse("nothing").strip() + "\"");
      }
      return text;
    } catch (IOException e) {
      throw failure("xrandr does not answer");
    }
  }

  /**
   * Runs a call whose failure does not matter: some drivers refuse it, or it undoes something that
   * may be gone already.
   */
  static void attempt(List<String> arguments) {
    try {
      run(arguments);
    } catch (CaptureException e) {
      LOG.debug("xrandr refused {}", arguments, e);
    }
  }

  static CaptureException failure(String cause) {
    return new CaptureException(
        "No virtual monitor can be made, because " + cause + "; " + ALTERNATIVES + ".");
  }
}
