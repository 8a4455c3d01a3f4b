package org.casement.quality.ui;

import org.casement.view.View;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Registers the Network Quality view with the workbench. */
@Component(
    property = {
      View.ID + "=org.casement.quality",
      View.TITLE + "=Network Quality",
      View.ICON + "=icons/view.svg",
      View.BEHIND + "=true"
    })
public final class QualityView implements View {
  private final History history;

  @Activate
  public QualityView(@Reference History history) {
    this.history = history;
  }

  @Override
  public void create(Composite parent) {
    new Dashboard(parent, history).start();
  }
}
