package org.casement.workbench.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.casement.doctor.Doctor;
import org.casement.doctor.Finding;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/** Shows the doctor's findings as they come. */
public final class DoctorDialog extends Dialog {
  private static final int COPY = IDialogConstants.CLIENT_ID;

  private final Doctor doctor;
  private final Sharing sharing;
  private final List<String> lines = new ArrayList<>();

  public DoctorDialog(Shell parent, Doctor doctor, Sharing sharing) {
    super(parent);
    this.doctor = doctor;
    this.sharing = sharing;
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
    Widgets.across().span(2, 1).applyTo(progress);
    boolean hosting = sharing.isHost();
    var examination =
        new Thread(
            () -> {
              doctor.examine(Map.of(), hosting, finding -> change(list, () -> add(list, finding)));
              change(list, () -> progress.setText(Texts.get("doctor.done")));
            },
            "casement-doctor");
    examination.setDaemon(true);
    examination.start();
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
      InvitationPart.copy(getShell().getDisplay(), String.join("\n", lines) + "\n");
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

  private void change(Composite list, Runnable task) {
    sharing.onUiThread(
        () -> {
          if (!list.isDisposed()) {
            task.run();
            Widgets.reflow(list);
          }
        });
  }
}
