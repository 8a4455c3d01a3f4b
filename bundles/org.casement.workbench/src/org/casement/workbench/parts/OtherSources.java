package org.casement.workbench.parts;

import java.util.List;
import org.casement.capture.SourcePrompt;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Dialog;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** Buttons for the sources that have no tile: a region, and those that plug-ins ask a value for. */
final class OtherSources {
  private final Composite row;
  private final Sharing sharing;
  private List<SourcePrompt> shown = List.of();

  OtherSources(Composite parent, Sharing sharing) {
    this.sharing = sharing;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).applyTo(row);
    fill();
  }

  void show(List<SourcePrompt> prompts) {
    if (!prompts.equals(shown)) {
      shown = prompts;
      List.of(row.getChildren()).forEach(Control::dispose);
      fill();
      row.getParent().layout(true, true);
    }
  }

  private void fill() {
    // The last of an odd number takes the whole row.
    Button last =
        add(Texts.get("sources.region"), () -> RegionPicker.pick(row.getShell(), sharing::share));
    for (SourcePrompt prompt : shown) {
      last = add(prompt.label(), () -> ask(prompt));
    }
    Widgets.across().span(2 - shown.size() % 2, 1).applyTo(last);
  }

  private Button add(String label, Runnable action) {
    Button button =
        Widgets.button(row, Texts.get("sources.prompt", Widgets.literal(label)), action);
    Widgets.across().applyTo(button);
    return button;
  }

  private void ask(SourcePrompt prompt) {
    Shell shell = row.getShell();
    String value =
        switch (prompt.kind()) {
          case FOLDER -> titled(new DirectoryDialog(shell), prompt).open();
          case FILE -> titled(new FileDialog(shell), prompt).open();
          case TEXT -> {
            var dialog =
                new InputDialog(shell, prompt.label(), Widgets.literal(prompt.hint()), "", null);
            yield dialog.open() == InputDialog.OK ? dialog.getValue() : null;
          }
        };
    if (value != null) {
      sharing.share(prompt.scheme() + ":" + value);
    }
  }

  private static <T extends Dialog> T titled(T dialog, SourcePrompt prompt) {
    dialog.setText(prompt.label());
    return dialog;
  }
}
