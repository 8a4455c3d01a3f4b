package org.casement.workbench.dialogs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.casement.concurrent.Threads;
import org.casement.doctor.Doctor;
import org.casement.doctor.Finding;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/** Runs the checks of "Check This Computer", and shows each result as it arrives. */
public final class DoctorDialog extends Dialog {
  private static final int COPY = IDialogConstants.CLIENT_ID;

  private final Doctor doctor;
  private final boolean hosting;
  private final UiThread ui;
  private final List<String> lines = new ArrayList<>();

  public DoctorDialog(Shell parent, Doctor doctor, boolean hosting, UiThread ui) {
    super(parent);
    this.doctor = doctor;
    this.hosting = hosting;
    this.ui = ui;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(Texts.get("doctor.title"));
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).hint(680, 380).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().numColumns(2).margins(14, 12).spacing(12, 8).applyTo(list);
    Label progress = Widgets.paragraph(list, Texts.get("doctor.running"));
    Widgets.fillWidth().span(2, 1).applyTo(progress);
    Threads.start(
        "casement-doctor",
        () -> {
          doctor.examine(Map.of(), hosting, finding -> updateList(list, () -> add(list, finding)));
          updateList(list, () -> progress.setText(Texts.get("doctor.done")));
        });
    return list.getParent();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, COPY, Texts.get("doctor.copy"), false);
    createButton(parent, IDialogConstants.OK_ID, IDialogConstants.CLOSE_LABEL, true);
  }

  @Override
  protected void buttonPressed(int button) {
    if (button == COPY) {
      Widgets.copyToClipboard(String.join("\n", lines) + "\n");
    } else {
      super.buttonPressed(button);
    }
  }

  private void add(Composite list, Finding finding) {
    String status =
        Texts.get(
            switch (finding.status()) {
              case OK -> "doctor.ok";
              case WARNING -> "doctor.warning";
              case FAILED -> "doctor.failed";
            });
    lines.add(status + ": " + finding.message());
    var mark = new Label(list, SWT.NONE);
    mark.setText(status);
    GridDataFactory.fillDefaults().applyTo(mark);
    Widgets.style(mark, finding.status() == Finding.Status.OK ? "" : "strong");
    Widgets.paragraph(list, finding.message());
  }

  private void updateList(Composite list, Runnable task) {
    ui.execute(
        () -> {
          if (!list.isDisposed()) {
            task.run();
            Widgets.reflow(list);
          }
        });
  }
}
