package org.casement.workbench.dialogs;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.doctor.Doctor;
import org.casement.doctor.Finding;
import org.casement.room.HostedRoom;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Redaction;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.PastedServer;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/**
 * Takes the line that a team's server prints, and tests it. If rooms can be opened there, it
 * remembers the server, and moves the hosted room to it.
 */
public final class TeamServerDialog extends Dialog {
  private static final int USE_NO_SERVER = IDialogConstants.CLIENT_ID;
  private static final String LAN = "lan";

  private final Doctor doctor;
  private final RoomSettings settings;
  private final SecretControls secrets;
  private final UiThread ui;

  @SuppressWarnings("NullAway.Init") // JFace creates the controls before it reports any event.
  private Text line;

  @SuppressWarnings("NullAway.Init")
  private FindingList results;

  public TeamServerDialog(
      Shell parent, Doctor doctor, RoomSettings settings, SecretControls secrets, UiThread ui) {
    super(parent);
    this.doctor = doctor;
    this.settings = settings;
    this.secrets = secrets;
    this.ui = ui;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(Texts.get("server.title"));
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    var area = (Composite) super.createDialogArea(parent);
    Widgets.fillWidth()
        .hint(680, SWT.DEFAULT)
        .applyTo(Widgets.paragraph(area, Texts.get("server.hint")));
    // Not every desktop has masks, so the token is not even drawn.
    line = new Text(area, SWT.BORDER | SWT.PASSWORD);
    line.setMessage(Texts.get("server.example"));
    line.setText(stored().equals(LAN) ? "" : stored());
    line.selectAll();
    Widgets.setAccessibleName(line, Texts.get("server.line"));
    Widgets.fillWidth().applyTo(line);
    secrets.add(line, () -> true);
    // A password field of macOS cannot show its text.
    if (!SWT.getPlatform().equals("cocoa")) {
      addShowButton(area);
    }
    results = new FindingList(area, 250, ui);
    if (!stored().equals(LAN)) {
      results.setSummary(Texts.get("server.current", Redaction.of(stored())));
    }
    return area;
  }

  private void addShowButton(Composite area) {
    char dot = line.getEchoChar();
    var show = new Button(area, SWT.CHECK);
    show.setText(Texts.get("server.show"));
    show.addListener(SWT.Selection, event -> line.setEchoChar(show.getSelection() ? '\0' : dot));
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, USE_NO_SERVER, Texts.get("server.none"), false);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, Texts.get("server.use"), true);
    setBusy(false);
  }

  @Override
  protected void buttonPressed(int button) {
    if (button == USE_NO_SERVER) {
      results.run(nothing -> {}, () -> use(LAN, "server.removed"));
    } else if (button == IDialogConstants.OK_ID) {
      test();
    } else {
      super.buttonPressed(button);
    }
  }

  private void test() {
    Optional<String> address = PastedServer.addressIn(line.getText());
    if (address.isEmpty()) {
      results.show(Texts.get("server.noAddress"));
      return;
    }
    setBusy(true);
    results.run(report -> doctor.examineServer(address.get(), report), () -> tested(address.get()));
  }

  /** A server whose TURN fails is still used, because pictures then take the tunnel. */
  private void tested(String address) {
    if (results.findings().stream().anyMatch(Finding::preventsRooms)) {
      results.setSummary(Texts.get("server.failed"));
      setBusy(false);
    } else {
      boolean flawless =
          results.findings().stream().allMatch(finding -> finding.status() == Finding.Status.OK);
      use(address, flawless ? "server.saved" : "server.savedWithFaults");
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome is shown in the dialog.
  private void use(String address, String successKey) {
    setBusy(true);
    CompletableFuture<Void> switched =
        settings.switchServer(RoomOptions.SIGNALING, address, HostedRoom::switchSignaling, ui);
    switched.whenCompleteAsync(
        (done, failure) -> {
          if (!line.isDisposed()) {
            results.setSummary(
                failure == null ? Texts.get(successKey) : RoomException.of(failure).sentence());
            setBusy(false);
          }
        },
        ui);
  }

  private void setBusy(boolean busy) {
    Button useNone = getButton(USE_NO_SERVER);
    useNone.setEnabled(!busy && !stored().equals(LAN));
    getButton(IDialogConstants.OK_ID).setEnabled(!busy);
  }

  private String stored() {
    return settings.get(RoomOptions.SIGNALING, LAN);
  }
}
