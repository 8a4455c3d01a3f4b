package org.casement.workbench;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.casement.storage.DataFolder;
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
  private final CountDownLatch ended = new CountDownLatch(1);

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
    Runtime.getRuntime().addShutdownHook(new Thread(() -> endOnSignal(display)));
    try {
      return new E4Application().start(context);
    } finally {
      ended.countDown();
    }
  }

  @Override
  public void stop() {}

  /** Ctrl-C does what closing the window does: guests are told, and the layout is stored. */
  private void endOnSignal(Display display) {
    if (ended.getCount() == 0) {
      return;
    }
    display.asyncExec(
        () -> {
          for (Shell shell : display.getShells()) {
            if (!shell.isDisposed() && shell.getParent() == null) {
              shell.close();
            }
          }
        });
    try {
      Runtime.getRuntime().halt(ended.await(5, TimeUnit.SECONDS) ? 0 : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Integer refuse(String sentence) {
    System.err.println("casement: " + sentence);
    return 1;
  }
}
