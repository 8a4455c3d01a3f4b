package org.casement.workbench.parts;

import org.casement.workbench.state.Observers;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** The check box that shares the selected window's whole program instead of the window. */
final class WholeProgramBox {
  private WholeProgramBox() {}

  static void addTo(Composite parent, SourceSelection selection, Observers observers) {
    var box = new Button(parent, SWT.CHECK);
    box.setText(Texts.get("sources.program"));
    box.setToolTipText(Texts.get("sources.program.hint"));
    Widgets.fillWidth().applyTo(box);
    box.addListener(SWT.Selection, event -> selection.setWholeProgram(box.getSelection()));
    // Disabled rather than hidden, so that the tiles do not move between two clicks.
    observers.add(
        box,
        () -> {
          box.setEnabled(selection.offersProgram());
          box.setSelection(selection.isWholeProgram());
        });
  }
}
