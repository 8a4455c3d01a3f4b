package org.casement.screens.control;

import java.util.List;

/** The names of clipboard formats, which Wine, virtual machines and toolkits carry across. */
public final class ClipboardFormats {
  /** Text that is offered with one of these stays on the presenter's computer. */
  public static final List<String> PRIVATE =
      List.of(
          // KeePassXC, KDE's programs and wl-copy. Its value is "secret", and is not needed.
          "x-kde-passwordManagerHint",
          // Klipper, when it refills an empty clipboard with an older entry.
          "application/x-kde-onlyReplaceEmpty",
          // Password managers on Windows.
          "ExcludeClipboardContentFromMonitorProcessing",
          "Clipboard Viewer Ignore",
          // The same on macOS.
          "org.nspasteboard.ConcealedType",
          "application/x-nspasteboard-concealed-type");

  /** The one format of {@link #TEXT} that is in Latin-1. The others are in UTF-8. */
  public static final String LATIN_1 = "STRING";

  /** Plain text on X11 and Wayland, the best first. */
  public static final List<String> TEXT =
      List.of("UTF8_STRING", "text/plain;charset=utf-8", LATIN_1, "text/plain");

  private ClipboardFormats() {}
}
