package org.casement.workbench.dialogs;

import java.util.Map;
import java.util.stream.Collectors;
import org.casement.doctor.Doctor;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/** Runs the checks of "Check This Computer", and shows each result as it arrives. */
public final class DoctorDialog extends Dialog {
  private static final int COPY = IDialogConstants.CLIENT_ID;

  private final Doctor doctor;
  private final boolean hosting;
  private final UiThread ui;

  @SuppressWarnings("NullAway.Init") // JFace creates the controls before it reports any event.
  private FindingList results;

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
    results = new FindingList(parent, 380, ui);
    results.run(
        report -> doctor.examine(Map.of(), hosting, report),
        () -> results.setSummary(Texts.get("doctor.done")));
    return results.control();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, COPY, Texts.get("doctor.copy"), false);
    createButton(parent, IDialogConstants.OK_ID, IDialogConstants.CLOSE_LABEL, true);
  }

  @Override
  protected void buttonPressed(int button) {
    if (button == COPY) {
      Widgets.copyToClipboard(
          results.findings().stream()
              .map(finding -> FindingList.statusOf(finding) + ": " + finding.message() + "\n")
              .collect(Collectors.joining()));
    } else {
      super.buttonPressed(button);
    }
  }
}
