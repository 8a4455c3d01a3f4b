package org.casement.cli;

import java.util.List;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.osgi.framework.FrameworkUtil;

/**
 * Marks the terminal's window as secret, so that guests do not see the invitation printed in it.
 */
record TerminalSecret(long window) implements Secrets {
  /**
   * Registers the window if the terminal names it in {@code WINDOWID}, as many do, or if the
   * launcher for Windows has found it. Otherwise, as in GNOME's terminal, it tells the user how to
   * hide it.
   */
  @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24, there is a console even for a pipe.
  static void register(Output output) {
    String id =
        System.getProperty("casement.terminal", System.getenv().getOrDefault("WINDOWID", ""));
    if (System.console() == null) {
      return;
    }
    if (id.matches("[1-9]\\d{0,9}")) {
      FrameworkUtil.getBundle(TerminalSecret.class)
          .getBundleContext()
          .registerService(Secrets.class, new TerminalSecret(Long.parseLong(id)), null);
      output.printForPeople(
          "This terminal shows the invitation, so guests see it black. To change that, type: unmask invitation");
    } else {
      output.printForPeople(
          "Guests see the invitation if this terminal is in the picture. To hide it, type: mask window:ID");
    }
  }

  @Override
  public List<Place> places() {
    return List.of(new Place(window, new Rect(0, 0, Short.MAX_VALUE, Short.MAX_VALUE)));
  }
}
