package org.casement.workbench;

import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.core.di.annotations.Optional;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectToolItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBar;
import org.jspecify.annotations.Nullable;

/**
 * The command "Share this view", in the menu for the active part and on each part's own toolbar.
 */
public final class ShareView {
  static void offerOn(MPart part) {
    MDirectToolItem item = MMenuFactory.INSTANCE.createDirectToolItem();
    item.setIconURI("platform:/plugin/org.casement.workbench/icons/share.svg");
    item.setAccessibilityPhrase(Texts.get("sources.shareView"));

    item.setTooltip(Texts.get("sources.shareView"));
    item.setContributionURI("bundleclass://org.casement.workbench/" + ShareView.class.getName());
    MToolBar toolbar = MMenuFactory.INSTANCE.createToolBar();
    toolbar.getChildren().add(item);
    part.setToolbar(toolbar);
  }

  static String sourceOf(MPart part) {
    return "view:" + part.getElementId();
  }

  @Execute
  void execute(@Optional @Nullable MPart part, Sharing sharing) {
    if (part != null) {
      sharing.share(sourceOf(part));
    }
  }
}
