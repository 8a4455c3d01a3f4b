package org.casement.workbench;

import java.util.List;
import org.casement.tool.Action;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;

/** The Room menu's items for what the tools offer at present. */
public final class ToolItems {
  @AboutToShow
  void fill(List<MMenuElement> items, Sharing sharing) {
    for (Action action : sharing.actions("")) {
      MDirectMenuItem item = MMenuFactory.INSTANCE.createDirectMenuItem();
      item.setLabel(action.label().replace("&", "&&"));
      item.setObject(new Use(action));
      items.add(item);
    }
  }

  private record Use(Action action) {
    @Execute
    @SuppressWarnings("UnusedMethod") // The workbench calls it.
    void execute(Sharing sharing) {
      sharing.use(action);
    }
  }
}
