package org.casement.workbench.parts;

import java.util.List;
import org.casement.capture.SourceAction;
import org.casement.room.model.RoomState;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Shows a button for each of the shared source's actions, such as going to the next slide. */
final class ActionBar {
  private final Composite row;
  private final CurrentRoom room;
  private List<SourceAction> shown = List.of();

  ActionBar(Composite parent, CurrentRoom room) {
    this.room = room;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).exclude(true).applyTo(row);
    RowLayoutFactory.fillDefaults().spacing(8).pack(false).applyTo(row);
  }

  void update() {
    List<SourceAction> actions = room.state().map(RoomState::actions).orElse(List.of());
    if (!actions.equals(shown)) {
      shown = actions;
      List.of(row.getChildren()).forEach(Control::dispose);
      for (SourceAction action : actions) {
        Widgets.button(
            row,
            Widgets.escape(Phrases.of(action.label())),
            () -> room.command(handle -> handle.perform(action.id())));
      }
      Widgets.setShown(row, !actions.isEmpty());
      row.getParent().layout(true, true);
    }
  }
}
