package org.casement.control;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Display;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A workbench guest's own clipboard. */
record SwtClipboard(Display display) implements GuestClipboard.Local {
  private static final Logger LOG = LoggerFactory.getLogger(SwtClipboard.class);

  /** The formats with which password managers mark a secret on Linux, Windows and macOS. */
  private static final Set<String> SECRET =
      Set.of(
          "x-kde-passwordManagerHint",
          "ExcludeClipboardContentFromMonitorProcessing",
          "Clipboard Viewer Ignore",
          "org.nspasteboard.ConcealedType");

  @Override
  public Optional<String> read() {
    var clipboard = new Clipboard(display);
    try {
      Object text = clipboard.getContents(TextTransfer.getInstance());
      // GTK's names come after a word for the selection that has them.
      boolean secret =
          Stream.of(clipboard.getAvailableTypeNames())
              .filter(name -> !name.startsWith("GTKPRIMARYCLIPBOARD"))
              .anyMatch(name -> SECRET.stream().anyMatch(name::endsWith));
      return secret ? Optional.empty() : Optional.of(text instanceof String it ? it : "");
    } finally {
      clipboard.dispose();
    }
  }

  @Override
  public void write(String text) {
    var clipboard = new Clipboard(display);
    try {
      clipboard.setContents(
          new Object[] {text.replace("\n", System.lineSeparator())},
          new Transfer[] {TextTransfer.getInstance()});
    } catch (SWTError e) {
      LOG.warn("The copied text could not be put on the clipboard: {}", e.getMessage());
    } finally {
      clipboard.dispose();
    }
  }
}
