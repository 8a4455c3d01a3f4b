package org.casement.workbench.handlers;

import java.nio.file.Path;
import java.util.Optional;
import org.casement.doctor.Doctor;
import org.casement.storage.DataFolder;
import org.casement.storage.LogFile;
import org.casement.workbench.dialogs.AboutDialog;
import org.casement.workbench.dialogs.DoctorDialog;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;

/** The handlers of the Help menu. */
public final class HelpHandlers {
  private HelpHandlers() {}

  public static final class CheckComputer {
    @Execute
    void execute(Shell shell, Doctor doctor, CurrentRoom room, UiThread ui) {
      new DoctorDialog(shell, doctor, room.isHost(), ui).open();
    }
  }

  /** Opens the log with the desktop's program for such files, or else says where the log is. */
  public static final class OpenLog {
    private static final int COPY_PATH = 0;

    @Execute
    void execute(Shell shell) {
      Optional<Path> log = LogFile.current();
      if (log.isEmpty()) {
        explain(shell, "log.missing", DataFolder.ofThisProcess().path());
      } else if (!Program.launch(log.get().toString())) {
        explain(shell, "log.noProgram", log.get());
      }
    }

    private static void explain(Shell shell, String textKey, Path path) {
      int answer =
          MessageDialog.open(
              MessageDialog.INFORMATION,
              shell,
              Texts.get("log.title"),
              Texts.get(textKey, path).replace("&", "&&"),
              SWT.NONE,
              Texts.get("log.copyPath"),
              IDialogConstants.CLOSE_LABEL);
      if (answer == COPY_PATH) {
        Widgets.copyToClipboard(path.toString());
      }
    }
  }

  public static final class About {
    @Execute
    void execute(Shell shell) {
      new AboutDialog(shell).open();
    }
  }
}
