package org.casement.workbench.layout;

import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.workbench.modeling.EPartService;

/** Makes the Window menu's item for a part that is not in {@code Application.e4xmi}. */
public final class PartMenuItem {
  private final MPart part;

  private PartMenuItem(MPart part) {
    this.part = part;
  }

  public static MMenuElement of(MPart part) {
    MDirectMenuItem item = MMenuFactory.INSTANCE.createDirectMenuItem();
    item.setLabel(part.getLabel().replace("&", "&&"));
    item.setObject(new PartMenuItem(part));
    return item;
  }

  @Execute
  void execute(EPartService parts) {
    parts.showPart(part, EPartService.PartState.ACTIVATE);
  }
}
