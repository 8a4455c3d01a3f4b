package org.casement.workbench;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** Those who redraw when something changes. Each is also run once when it is added. */
final class Observers {
  private final List<Runnable> all = new ArrayList<>();

  void add(Widget owner, Runnable observer) {
    owner.addListener(SWT.Dispose, event -> all.remove(observer));
    add(observer);
  }

  void add(Runnable observer) {
    all.add(observer);
    observer.run();
  }

  /** One observer may dispose of another's widget. */
  void tell() {
    List.copyOf(all).stream().filter(all::contains).forEach(Runnable::run);
  }

  void clear() {
    all.clear();
  }
}
