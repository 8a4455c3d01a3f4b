package org.casement.platform.windows.panel;

import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinUser;
import java.util.Optional;
import org.casement.platform.Panel;
import org.casement.platform.PanelProvider;
import org.casement.platform.windows.WindowsService;
import org.casement.platform.windows.win32.MessageThread;
import org.casement.platform.windows.win32.Window;
import org.osgi.service.component.annotations.Component;

/** Adds what a topmost window lacks on Windows: exclusion from captures, and a hot key. */
@Component(service = PanelProvider.class)
public final class WindowsPanelProvider extends WindowsService implements PanelProvider {
  @Override
  public Panel open(long window, Runnable shortcutPressed) {
    return new WindowsPanel(new Window(window), shortcutPressed);
  }

  private static final class WindowsPanel implements Panel {
    private static final int HOT_KEY_ID = 2;
    private static final int VK_HOME = 0x24;
    private static final int MODIFIERS =
        WinUser.MOD_CONTROL | WinUser.MOD_ALT | WinUser.MOD_NOREPEAT;

    private final boolean excluded;
    private final MessageThread thread;
    private final boolean hasShortcut;

    WindowsPanel(Window window, Runnable shortcutPressed) {
      int style = User32.INSTANCE.GetWindowLong(window.handle(), WinUser.GWL_EXSTYLE);
      User32.INSTANCE.SetWindowLong(
          window.handle(), WinUser.GWL_EXSTYLE, style | Window.Info.EX_NOACTIVATE);
      excluded = window.excludeFromCapture();
      thread =
          new MessageThread(
              "casement-panel",
              message -> {
                if (message == WinUser.WM_HOTKEY) {
                  shortcutPressed.run();
                }
              });
      hasShortcut =
          thread.call(() -> User32.INSTANCE.RegisterHotKey(null, HOT_KEY_ID, MODIFIERS, VK_HOME));
    }

    @Override
    public boolean isExcludedFromCapture() {
      return excluded;
    }

    @Override
    public Optional<String> shortcut() {
      return hasShortcut ? Optional.of("Ctrl+Alt+Home") : Optional.empty();
    }

    @Override
    public Optional<Runnable> saveFocus() {
      Optional<Window> saved = Window.foreground();
      return Optional.of(
          () -> saved.ifPresent(window -> User32.INSTANCE.SetForegroundWindow(window.handle())));
    }

    @Override
    public void close() {
      try {
        thread.run(() -> User32.INSTANCE.UnregisterHotKey(null, HOT_KEY_ID));
      } finally {
        thread.close();
      }
    }
  }
}
