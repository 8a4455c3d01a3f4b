package org.casement.marks;

import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gives each room a board. */
@Component
public final class MarksTool implements Tool {
  private final Boards boards;

  @Activate
  public MarksTool(@Reference Boards boards) {
    this.boards = boards;
  }

  @Override
  public Session open(Desk desk) {
    return new Marking(desk, boards);
  }
}
