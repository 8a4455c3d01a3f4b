package org.casement.workbench.extensions;

import jakarta.inject.Inject;
import java.util.List;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The part that holds a plug-in's view, or an error message if creating the view fails. */
public final class PluginViewPart {
  private final Composite content;

  @Inject
  public PluginViewPart(Composite parent, MPart part, PluginViews views) {
    parent.setLayout(new FillLayout());
    content = new Composite(parent, SWT.NONE);
    content.setLayout(new FillLayout());
    try {
      views.find(part.getElementId()).orElseThrow().create(content);
    } catch (RuntimeException | LinkageError e) {
      List.of(content.getChildren()).forEach(Control::dispose);
      GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(content);
      Widgets.paragraph(content, Texts.get("plugins.viewFailed", e));
    }
  }

  @Focus
  void focus() {
    content.setFocus();
  }
}
