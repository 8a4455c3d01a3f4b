package org.casement.workbench.state;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/**
 * The callbacks that update the UI when state changes. They are not told what changed; each reads
 * the state that it needs. The instance in the e4 context covers everything but the plug-in list.
 */
public final class Observers {
  private final UiThread ui;
  private final List<Runnable> all = new ArrayList<>();
  private boolean notificationPending;

  public Observers(UiThread ui) {
    this.ui = ui;
  }

  /** Runs the observer now, and after every change until the widget is disposed. */
  public void add(Widget owner, Runnable observer) {
    owner.addListener(SWT.Dispose, event -> remove(observer));
    add(observer);
  }

  /** Runs the observer now, and after every change. Observers run in the order they were added. */
  public void add(Runnable observer) {
    all.add(observer);
    observer.run();
  }

  public void notifyNow() {
    // One observer may dispose of another's widget, and the other must then be skipped.
    List.copyOf(all).stream().filter(all::contains).forEach(Runnable::run);
  }

  /** Notifies once for a whole burst of changes, such as a large audience causes. */
  void notifySoon() {
    if (!notificationPending) {
      notificationPending = true;
      ui.execute(
          () -> {
            notificationPending = false;
            notifyNow();
          });
    }
  }

  void remove(Runnable observer) {
    all.remove(observer);
  }

  public void clear() {
    all.clear();
  }
}
