package org.casement.workbench.handlers;

import java.util.List;
import org.casement.tool.Action;
import org.casement.workbench.state.CurrentRoom;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;

/** Lists the tools' current actions in the Room menu. */
public final class ToolMenuItems {
  @AboutToShow
  void fill(List<MMenuElement> items, CurrentRoom room) {
    for (Action action : room.toolActions("")) {
      MDirectMenuItem item = MMenuFactory.INSTANCE.createDirectMenuItem();
      item.setLabel(action.label().replace("&", "&&"));
      item.setObject(new Perform(action));
      items.add(item);
    }
  }

  private record Perform(Action action) {
    @Execute
    @SuppressWarnings("UnusedMethod") // e4 calls it.
    void execute(CurrentRoom room) {
      room.perform(action);
    }
  }
}
