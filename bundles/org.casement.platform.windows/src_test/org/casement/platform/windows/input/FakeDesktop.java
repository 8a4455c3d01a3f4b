package org.casement.platform.windows.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.InputEvent;

/** Two monitors, with the second to the left of and above the primary one. */
final class FakeDesktop implements Desktop {
  static final Rect SCREEN = new Rect(-1280, -200, 3200, 1280);

  /** The topmost first. */
  final List<Recipient> windows = new ArrayList<>();

  Optional<Recipient> focus = Optional.empty();
  boolean leftHanded;
  boolean capsLock;
  boolean wheelFollowsPointer = true;
  int pointerX;
  int pointerY;
  private final List<String> sent = new ArrayList<>();

  Recipient open(long id, Rect bounds, boolean isCasement) {
    windows.add(0, new Recipient(List.of(id), bounds, isCasement));
    focus = Optional.of(windows.get(0));
    return windows.get(0);
  }

  /** Returns the events since the last call, without the pointer's moves. */
  String take() {
    String all = sent.stream().collect(Collectors.joining(" "));
    sent.clear();
    return all;
  }

  @Override
  public Rect virtualScreen() {
    return SCREEN;
  }

  @Override
  public Optional<Rect> clientArea(long window) {
    return windows.stream()
        .filter(it -> it.topLevel() == window)
        .findFirst()
        .map(Recipient::bounds);
  }

  @Override
  public Optional<Recipient> windowAt(int x, int y) {
    return windows.stream().filter(it -> it.bounds().contains(new Rect(x, y, 1, 1))).findFirst();
  }

  @Override
  public Optional<Recipient> focus() {
    return focus;
  }

  @Override
  public boolean isFrameAt(long topLevel, int x, int y) {
    return y == clientArea(topLevel).orElseThrow().y();
  }

  @Override
  public boolean wheelFollowsPointer() {
    return wheelFollowsPointer;
  }

  @Override
  public boolean swapsButtons() {
    return leftHanded;
  }

  /** A layout in which + needs Shift, @ needs AltGr, and ^ is a dead key. */
  @Override
  public int keyOf(char character) {
    return Map.of('+', 0x1bb, '-', 0xbd, '@', 0x651, '^', 0xdc, 'w', 0x57, 'W', 0x157, 'd', 0x44)
        .getOrDefault(character, -1);
  }

  @Override
  public boolean types(int virtualKey, boolean shifted, char character) {
    boolean upper = shifted ^ (capsLock && Character.isLetter(character));
    return character != '^' && keyOf(character) == virtualKey + (upper ? 0x100 : 0);
  }

  @Override
  public int scanCodeOf(int virtualKey) {
    return 0;
  }

  @Override
  public void send(List<? extends InputEvent> events) {
    for (InputEvent event : events) {
      if (event instanceof InputEvent.Key key) {
        sent.add(
            ((key.flags() & InputEvent.Key.UP) == 0 ? "+" : "-")
                + ((key.flags() & InputEvent.Key.UNICODE) == 0 ? "" : "u")
                + Integer.toHexString(key.virtualKey() + key.scan())
                + ((key.flags() & InputEvent.Key.EXTENDED) == 0 ? "" : "x"));
      } else if (event instanceof InputEvent.Mouse mouse && (mouse.flags() & 1) != 0) {
        pointerX = SCREEN.x() + (mouse.dx() * SCREEN.width() >> 16);
        pointerY = SCREEN.y() + (mouse.dy() * SCREEN.height() >> 16);
      } else if (event instanceof InputEvent.Mouse mouse) {
        sent.add("m%x%s".formatted(mouse.flags(), mouse.data() == 0 ? "" : ":" + mouse.data()));
      }
    }
  }

  @Override
  public boolean settlePointer(int x, int y) {
    return x == pointerX && y == pointerY;
  }
}
