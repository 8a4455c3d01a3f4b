package org.casement.workbench.layout;

import java.util.List;
import java.util.Optional;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.modeling.EPartService;

/**
 * Tags a plug-in's part with whether it was open and in front, so that it can come back the same
 * way after the plug-in has been stopped or updated.
 */
public final class ReopenTags {
  private static final String OPEN = "open when back";
  private static final String IN_FRONT = "in front when back";

  private ReopenTags() {}

  /** Records how the part is shown now. Call this before hiding it. */
  public static void add(MPart part) {
    add(
        part,
        part.isToBeRendered(),
        part.getParent() != null && part.equals(part.getParent().getSelectedElement()));
  }

  /** Removes the tags and returns how to show the part, or empty if the user had closed it. */
  public static Optional<EPartService.PartState> remove(MPart part) {
    boolean open = part.getTags().remove(OPEN);
    boolean inFront = part.getTags().remove(IN_FRONT);
    return Optional.of(inFront ? EPartService.PartState.VISIBLE : EPartService.PartState.CREATE)
        .filter(state -> open);
  }

  static void add(MPart part, boolean open, boolean inFront) {
    if (open) {
      part.getTags().addAll(inFront ? List.of(OPEN, IN_FRONT) : List.of(OPEN));
    }
  }

  static boolean isOpen(MPart part) {
    return part.isToBeRendered() || part.getTags().contains(OPEN);
  }
}
