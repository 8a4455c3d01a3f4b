package org.casement.cli;

import java.util.List;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.osgi.framework.FrameworkUtil;

/** The terminal's window, once the invitation has been printed in it. */
record TerminalSecret(long window) implements Secrets {
  /** Many terminals name their window in {@code WINDOWID}; GNOME's does not. */
  @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24, a pipe counts too.
  static void declare(Output output) {
    String id = System.getenv().getOrDefault("WINDOWID", "");
    if (System.console() == null) {
      return;
    }
    if (id.matches("[1-9]\\d{0,9}")) {
      FrameworkUtil.getBundle(TerminalSecret.class)
          .getBundleContext()
          .registerService(Secrets.class, new TerminalSecret(Long.parseLong(id)), null);
      output.decorate(
          "This terminal shows the invitation, so guests see it black. To change that, type: unmask invitation");
    } else {
      output.decorate(
          "Guests see the invitation if this terminal is in the picture. To hide it, type: mask window:ID");
    }
  }

  @Override
  public List<Place> places() {
    return List.of(new Place(window, new Rect(0, 0, Short.MAX_VALUE, Short.MAX_VALUE)));
  }
}
