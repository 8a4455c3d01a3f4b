package org.casement.workbench.layout;

import java.util.List;
import java.util.Optional;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.modeling.EPartService;

/** Remembers how a part was shown, for as long as the plug-in behind it is away. */
public final class Absence {
  private static final String OPEN = "open when back";
  private static final String IN_FRONT = "in front when back";

  private Absence() {}

  /** Call it before the part is hidden. */
  public static void begin(MPart part) {
    begin(
        part,
        part.isToBeRendered(),
        part.getParent() != null && part.equals(part.getParent().getSelectedElement()));
  }

  /** How to show the part again, unless the user had closed it. */
  public static Optional<EPartService.PartState> end(MPart part) {
    boolean open = part.getTags().remove(OPEN);
    boolean inFront = part.getTags().remove(IN_FRONT);
    return Optional.of(inFront ? EPartService.PartState.VISIBLE : EPartService.PartState.CREATE)
        .filter(state -> open);
  }

  static void begin(MPart part, boolean open, boolean inFront) {
    if (open) {
      part.getTags().addAll(inFront ? List.of(OPEN, IN_FRONT) : List.of(OPEN));
    }
  }

  static boolean isOpen(MPart part) {
    return part.isToBeRendered() || part.getTags().contains(OPEN);
  }
}
