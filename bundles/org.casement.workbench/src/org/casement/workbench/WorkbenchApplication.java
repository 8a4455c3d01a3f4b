package org.casement.workbench;

import java.util.Optional;
import org.casement.storage.DataFolder;
import org.casement.storage.Interruption;
import org.casement.storage.NativeFolder;
import org.casement.workbench.capture.WindowsPlaces;
import org.casement.workbench.preferences.LanguageSetting;
import org.casement.workbench.text.Texts;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.ui.internal.workbench.swt.E4Application;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/** Runs the e4 workbench. If it cannot open, this prints one sentence on why and exits with 1. */
@SuppressWarnings("restriction")
public final class WorkbenchApplication implements IApplication {
  @Override
  public Object start(IApplicationContext context) throws Exception {
    LanguageSetting.apply();
    if (Platform.getInstanceLocation().isLocked()) {
      return fail(Texts.get("start.busy", DataFolder.ofThisProcess().path()));
    }
    Optional<String> noNativeCode = NativeFolder.whyUnusable();
    if (noNativeCode.isPresent()) {
      return fail(noNativeCode.get());
    }
    Display display;
    try {
      if (WindowsPlaces.applyHere()) {
        WindowsPlaces.scaleForEachMonitor();
      }
      Display.setAppName("Casement");
      display = new Display();
    } catch (SWTError e) {
      return fail(Texts.get("start.noDisplay"));
    } catch (LinkageError e) {
      return fail(
          Texts.get(SWT.getPlatform().equals("gtk") ? "start.noToolkit" : "start.brokenToolkit"));
    }
    // Ctrl-C does what closing the window does: guests are notified, and the layout is stored.
    Interruption.runs(() -> display.asyncExec(() -> closeWindows(display)));
    return new E4Application().start(context);
  }

  @Override
  public void stop() {}

  private static void closeWindows(Display display) {
    for (Shell shell : display.getShells()) {
      if (!shell.isDisposed() && shell.getParent() == null) {
        shell.close();
      }
    }
  }

  private static Integer fail(String message) {
    System.err.println("casement: " + message);
    return 1;
  }
}
