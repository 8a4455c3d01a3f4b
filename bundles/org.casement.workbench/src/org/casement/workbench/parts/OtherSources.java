package org.casement.workbench.parts;

import java.util.List;
import org.casement.capture.SourcePrompt;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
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
    Widgets.across().applyTo(row);
    RowLayoutFactory.fillDefaults().wrap(true).justify(true).spacing(4).applyTo(row);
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
    add(Texts.get("sources.region"), () -> RegionPicker.pick(row.getShell(), sharing::share));
    shown.forEach(prompt -> add(prompt.label(), () -> ask(prompt)));
  }

  private void add(String label, Runnable action) {
    Widgets.button(row, Texts.get("sources.prompt", Widgets.literal(label)), action);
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
