package org.casement.screens;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;

/**
 * A parsed source id: {@code screen[:N]}, {@code window:ID}, {@code program:ID} or {@code
 * region:X,Y,W,H}.
 */
public sealed interface SourceId {
  record Screen(int index) implements SourceId {
    private static final Pattern FORM = Pattern.compile("screen(?::(\\d{1,3}))?");
  }

  record Window(long id) implements SourceId {
    private static final Pattern FORM =
        Pattern.compile("(?:window|program):(0x\\p{XDigit}{1,8}|[1-9]\\d{0,9})");
  }

  /** The program that a window belongs to. */
  record Program(long window) implements SourceId {}

  record Region(Rect area) implements SourceId {
    private static final Pattern FORM =
        Pattern.compile("region:(\\d{1,5}),(\\d{1,5}),([1-9]\\d{0,4}),([1-9]\\d{0,4})");
  }

  static SourceId parse(String id) throws CaptureException {
    Matcher screen = Screen.FORM.matcher(id);
    if (screen.matches()) {
      return new Screen(screen.group(1) == null ? 0 : number(screen, 1));
    }
    Matcher window = Window.FORM.matcher(id);
    if (window.matches() && Long.decode(window.group(1)) <= 0xffff_ffffL) {
      long number = Long.decode(window.group(1));
      return id.startsWith("program") ? new Program(number) : new Window(number);
    }
    Matcher region = Region.FORM.matcher(id);
    if (region.matches()) {
      return new Region(
          new Rect(number(region, 1), number(region, 2), number(region, 3), number(region, 4)));
    }
    throw new CaptureException(
        "There is no source \""
            + id
            + "\"; write screen, screen:N, window:ID, window:title=TEXT, program:ID or region:X,Y,W,H.");
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
