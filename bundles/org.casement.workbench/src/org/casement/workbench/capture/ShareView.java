package org.casement.workbench.capture;

import java.util.Set;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.core.di.annotations.Optional;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectToolItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBar;
import org.jspecify.annotations.Nullable;

/**
 * Handles "Share This View", both from the menu, for the active part, and from the button on each
 * part's toolbar.
 */
public final class ShareView {
  /** These show what guests must not see, so sharing them would be refused. */
  private static final Set<String> SECRET =
      Set.of("org.casement.view.sources", "org.casement.view.invitation");

  public static void addButtonTo(MPart part) {
    if (SECRET.contains(part.getElementId())) {
      return;
    }
    MDirectToolItem item = MMenuFactory.INSTANCE.createDirectToolItem();
    item.setIconURI("platform:/plugin/org.casement.workbench/icons/share-view.svg");
    item.setAccessibilityPhrase(Texts.get("sources.shareView"));
    item.setTooltip(Texts.get("sources.shareView"));
    item.setContributionURI("bundleclass://org.casement.workbench/" + ShareView.class.getName());
    MToolBar toolbar = MMenuFactory.INSTANCE.createToolBar();
    toolbar.getChildren().add(item);
    part.setToolbar(toolbar);
  }

  static String sourceIdOf(MPart part) {
    return "view:" + part.getElementId();
  }

  @Execute
  void execute(@Optional @Nullable MPart part, SourceSelection selection) {
    if (part != null) {
      selection.share(sourceIdOf(part));
    }
  }
}
