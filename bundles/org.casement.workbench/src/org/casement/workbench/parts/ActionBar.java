package org.casement.workbench.parts;

import java.util.List;
import org.casement.capture.SourceAction;
import org.casement.room.RoomState;
import org.casement.workbench.Sharing;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Buttons for what the shared source can be told to do, such as turning a page. */
final class ActionBar {
  private final Composite row;
  private final Sharing sharing;
  private List<SourceAction> shown = List.of();

  ActionBar(Composite parent, Sharing sharing) {
    this.sharing = sharing;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).exclude(true).applyTo(row);
    RowLayoutFactory.fillDefaults().spacing(8).pack(false).applyTo(row);
  }

  void update() {
    List<SourceAction> actions = sharing.state().map(RoomState::actions).orElse(List.of());
    if (!actions.equals(shown)) {
      shown = actions;
      List.of(row.getChildren()).forEach(Control::dispose);
      for (SourceAction action : actions) {
        Widgets.button(
            row,
            Widgets.literal(action.label()),
            () -> sharing.command(room -> room.perform(action.id())));
      }
      Widgets.show(row, !actions.isEmpty());
      row.getParent().layout(true, true);
    }
  }
}
