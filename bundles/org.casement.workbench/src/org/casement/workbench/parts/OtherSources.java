package org.casement.workbench.parts;

import java.util.List;
import org.casement.capture.SourcePrompt;
import org.casement.workbench.capture.Screenshot;
import org.casement.workbench.dialogs.RegionPicker;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Dialog;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/**
 * Shows a button for each source that has no thumbnail because the user must first choose
 * something: a region, or the file, folder or text that a plug-in asks for.
 */
final class OtherSources {
  private final Composite row;
  private final SourceSelection selection;
  private final Runnable findMore;
  private List<SourcePrompt> shown = List.of();

  OtherSources(Composite parent, SourceSelection selection, Runnable findMore) {
    this.findMore = findMore;
    this.selection = selection;
    row = new Composite(parent, SWT.NONE);
    Widgets.fillWidth().applyTo(row);
    RowLayoutFactory.fillDefaults().wrap(true).spacing(4).applyTo(row);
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
    add(Texts.get("sources.region"), this::pickRegion);
    shown.forEach(prompt -> add(Phrases.of(prompt.label()), () -> ask(prompt)));
    Widgets.button(row, Texts.get("sources.more"), findMore)
        .setToolTipText(Texts.get("sources.more.hint"));
  }

  private void pickRegion() {
    if (Screenshot.isPossible()) {
      RegionPicker.pick(row.getShell(), selection::share);
    } else {
      ask(
          new SourcePrompt(
              "region",
              Texts.get("sources.region"),
              SourcePrompt.Kind.TEXT,
              Texts.get("sources.region.typed")));
    }
  }

  private void add(String label, Runnable action) {
    Widgets.button(row, Texts.get("sources.prompt", Widgets.escape(label)), action);
  }

  private void ask(SourcePrompt prompt) {
    Shell shell = row.getShell();
    String value =
        switch (prompt.kind()) {
          case FOLDER -> titled(new DirectoryDialog(shell), prompt).open();
          case FILE -> titled(fileDialog(shell, prompt.hint()), prompt).open();
          case TEXT -> {
            var dialog =
                new InputDialog(
                    shell,
                    Phrases.of(prompt.label()),
                    Widgets.escape(Phrases.of(prompt.hint())),
                    "",
                    null);
            yield dialog.open() == InputDialog.OK ? dialog.getValue() : null;
          }
        };
    if (value != null) {
      selection.share(prompt.scheme() + ":" + value);
    }
  }

  private static FileDialog fileDialog(Shell shell, String hint) {
    var dialog = new FileDialog(shell);
    if (hint.startsWith("*.")) {
      dialog.setFilterExtensions(new String[] {hint, "*"});
    }
    return dialog;
  }

  private static <T extends Dialog> T titled(T dialog, SourcePrompt prompt) {
    dialog.setText(Phrases.of(prompt.label()));
    return dialog;
  }
}
