package org.casement.platform.windows.input;

import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;
import org.casement.platform.windows.clipboard.WindowsClipboard;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Session;

/** One grant of control. It owns the hot key. */
record WindowsInputInjector(GuestInput guest, HotKey hotKey) implements InputInjector {
  @Override
  public boolean isConfined(InputTarget target) {
    return Dpi.physical(() -> target.place().map(guest::isConfined).orElse(true));
  }

  @Override
  public boolean perform(Input input, InputTarget target) {
    if (!hotKey.wasPressed()) {
      Dpi.runPhysical(
          () ->
              target
                  .place()
                  .ifPresentOrElse(
                      place -> guest.perform(input, place), () -> guest.release(input)));
    }
    return true;
  }

  @Override
  public boolean holdsKeys() {
    return true;
  }

  @Override
  public Clipboard openClipboard() {
    return new WindowsClipboard();
  }

  @Override
  public String revokeGesture() {
    return RevokeChord.NAME;
  }

  /** Ctrl+Alt+Del ends control too, and so does the chord in Remote Desktop, which takes it. */
  @Override
  public boolean isRevoked() {
    Dpi.runPhysical(guest::checkFocus);
    return hotKey.wasPressed() || !Session.isOnScreen();
  }

  @Override
  public void close() {
    try (hotKey) {
      guest.releaseAll();
    }
  }
}
