package org.casement.workbench;

import org.casement.storage.DataFolder;
import org.casement.storage.Interruption;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.ui.internal.workbench.swt.E4Application;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/** Runs the e4 workbench, after explaining in a sentence whatever would keep it from opening. */
@SuppressWarnings("restriction")
public final class WorkbenchApplication implements IApplication {

  @Override
  public Object start(IApplicationContext context) throws Exception {
    if (Platform.getInstanceLocation().isLocked()) {
      return refuse(Texts.get("start.busy", DataFolder.ofThisProcess().path()));
    }
    Display display;
    try {
      Display.setAppName("Casement");
      display = new Display();
    } catch (SWTError e) {
      return refuse(Texts.get("start.noDisplay"));
    } catch (LinkageError e) {
      return refuse(Texts.get("start.noToolkit"));
    }
    // Ctrl-C does what closing the window does: guests are told, and the layout is stored.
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

  private static Integer refuse(String sentence) {
    System.err.println("casement: " + sentence);
    return 1;
  }
}
