package org.casement.marks;

import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Registers marks as a tool, which starts a {@link MarksSession} in each room. */
@Component
public final class MarksTool implements Tool {
  private final MarkRegistry registry;

  @Activate
  public MarksTool(@Reference MarkRegistry registry) {
    this.registry = registry;
  }

  @Override
  public Session open(Desk desk) {
    return new MarksSession(desk, registry);
  }
}
