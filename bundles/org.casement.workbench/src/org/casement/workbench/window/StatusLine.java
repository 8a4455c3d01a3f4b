package org.casement.workbench.window;

import jakarta.annotation.PostConstruct;
import java.util.Optional;
import org.casement.workbench.extensions.Badges;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Notice;
import org.casement.workbench.state.Observers;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;

/**
 * The line at the bottom of the window. It shows this participant's badges and the latest message,
 * with warnings in yellow.
 */
public final class StatusLine {
  @PostConstruct
  void create(Composite parent, CurrentRoom room, Observers observers, Badges badges) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).margins(4, 2).applyTo(parent);
    Composite ownBadges = badges.slot(parent, model -> Optional.of(model.localParticipant()));
    CLabel line = Widgets.line(parent, "", "idle");
    line.setMargins(8, 4, 8, 4);
    observers.add(
        line,
        () -> {
          Notice notice = room.notice();
          Widgets.setText(line, notice.text());
          Widgets.style(ownBadges, "idle");
          Widgets.style(line, notice.isWarning() ? "warning" : "idle");
        });
  }
}
