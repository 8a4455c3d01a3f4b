package org.casement.platform.wayland.clipboard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.Selection;
import org.casement.screens.control.ClipboardFormats;
import org.casement.screens.control.Copies;
import org.casement.screens.control.Copies.Origin;

/**
 * Reads the text of each new owner of the clipboard, on one thread. A read names no owner, so each
 * call is told whether its owner is still the current one.
 */
final class SelectionReader {
  private final Selection selection;
  private final Copies copies;

  /** Until one text has been read undisturbed, a change may be late news of an old copy. */
  private volatile boolean old = true;

  SelectionReader(Selection selection, Copies copies) {
    this.selection = selection;
    this.copies = copies;
  }

  static Charset charsetOf(String format) {
    return format.equals(ClipboardFormats.LATIN_1) ? ISO_8859_1 : UTF_8;
  }

  boolean hasReadOld() {
    return !old;
  }

  /** The portal does not tell the formats of what is there already, so all are tried. */
  void readOld(BooleanSupplier isCurrent) {
    read(ClipboardFormats.TEXT, isCurrent);
  }

  /** Private text is read too, so that it is known when the compositor offers it again. */
  void read(List<String> formats, BooleanSupplier isCurrent) {
    boolean marked = !Collections.disjoint(formats, ClipboardFormats.PRIVATE);
    Origin origin = old ? Origin.OLD : marked ? Origin.SECRET : Origin.COPIED;
    if (formats.isEmpty()) {
      copies.mayBeRestored();
      old = false;
      return;
    }
    Runnable outcome = fetch(origin, formats, isCurrent);
    if (isCurrent.getAsBoolean()) {
      outcome.run();
      old = false;
    } else {
      copies.superseded(origin);
    }
  }

  private Runnable fetch(Origin origin, List<String> formats, BooleanSupplier isCurrent) {
    Runnable outcome = () -> copies.notText(origin);
    for (String format : ClipboardFormats.TEXT) {
      if (!formats.contains(format) || !isCurrent.getAsBoolean()) {
        continue;
      }
      try (var pipe = new Pipe(selection.read(format))) {
        byte[] bytes = pipe.read(Copies.MOST_READ, isCurrent);
        if (bytes.length > Copies.MOST_READ) {
          return () -> copies.tooLong(origin);
        } else if (bytes.length > 0) {
          return () -> copies.read(origin, new String(bytes, charsetOf(format)));
        }
        outcome = origin == Origin.OLD ? outcome : () -> copies.read(origin, "");
      } catch (IOException e) {
        return () -> copies.unreadable(origin);
      } catch (BusException refused) {
        // That is also the answer for an empty clipboard.
        outcome = origin == Origin.OLD ? outcome : () -> copies.unreadable(origin);
      }
    }
    return outcome;
  }
}
