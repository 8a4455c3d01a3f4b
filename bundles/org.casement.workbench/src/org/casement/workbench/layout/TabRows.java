package org.casement.workbench.layout;

import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;

/**
 * Keeps a view's button beside the tabs. When they are crowded, e4 would give it a row of its own.
 */
public final class TabRows {
  private TabRows() {}

  public static void keepSingle(IEventBroker events) {
    events.subscribe(
        UIEvents.UIElement.TOPIC_WIDGET,
        event -> {
          if (event.getProperty(UIEvents.EventTags.NEW_VALUE) instanceof CTabFolder tabs) {
            // e4 adds the button's place just after this event.
            tabs.getDisplay().asyncExec(() -> stopWrapping(tabs));
          }
        });
  }

  private static void stopWrapping(CTabFolder tabs) {
    if (!tabs.isDisposed() && tabs.getTopRight() != null) {
      tabs.setTopRight(tabs.getTopRight(), SWT.RIGHT);
    }
  }
}
