package org.casement.platform.windows.input;

import com.sun.jna.platform.win32.User32;
import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;
import org.casement.platform.InputInjector;
import org.casement.platform.InputProvider;
import org.casement.platform.InputTarget;
import org.casement.platform.windows.WindowsService;
import org.casement.platform.windows.win32.Window;
import org.osgi.service.component.annotations.Component;

/** Gives a guest the mouse and keyboard through SendInput. */
@Component(service = InputProvider.class)
public final class WindowsInputProvider extends WindowsService implements InputProvider {
  @Override
  public boolean recognises(InputTarget target) {
    return target.place().isPresent();
  }

  @Override
  public InputInjector open(InputTarget target, Secrets secrets) throws CaptureException {
    var injector =
        new WindowsInputInjector(new GuestInput(new NativeDesktop(secrets)), new HotKey());
    // The presenter has just granted control in another window, which probably covers this one.
    target
        .place()
        .filter(place -> !place.isScreen())
        .map(place -> new Window(place.window()).root())
        .ifPresent(window -> User32.INSTANCE.SetForegroundWindow(window.handle()));
    return injector;
  }
}
