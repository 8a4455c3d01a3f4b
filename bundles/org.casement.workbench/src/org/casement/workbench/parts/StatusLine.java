package org.casement.workbench.parts;

import jakarta.annotation.PostConstruct;
import java.util.Optional;
import org.casement.workbench.Badges;
import org.casement.workbench.Sharing;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;

/** The bottom line: the latest news, or a warning in yellow for as long as it holds. */
public final class StatusLine {
  @PostConstruct
  void create(Composite parent, Sharing sharing, Badges badges) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).margins(4, 2).applyTo(parent);
    Composite own = badges.slot(parent, room -> Optional.of(room.localParticipant()));
    CLabel line = Widgets.line(parent, "", "idle");
    line.setMargins(8, 4, 8, 4);
    sharing.observe(
        line,
        () -> {
          Sharing.Notice notice = sharing.notice();
          Widgets.setText(line, notice.text());
          Widgets.style(own, "idle");
          Widgets.style(line, notice.isWarning() ? "warning" : "idle");
        });
  }
}
