package org.casement.workbench;

import jakarta.inject.Named;
import org.casement.doctor.Doctor;
import org.casement.storage.Settings;
import org.casement.workbench.layout.Layouts;
import org.casement.workbench.parts.DoctorDialog;
import org.casement.workbench.preferences.PreferencePages;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.osgi.framework.FrameworkUtil;

/** The handlers of the commands that act on the workbench itself. */
@SuppressWarnings("restriction")
public final class WindowCommands {
  private WindowCommands() {}

  public static final class Preferences {
    @Execute
    void execute(Shell shell, Settings settings, SettingsProblem problem) {
      if (problem.resolve()) {
        PreferencePages.open(shell, settings, problem.onChanged);
      }
    }
  }

  public static final class ShowView {
    @Execute
    void execute(@Named("view") String view, EPartService parts) {
      parts.showPart(view, EPartService.PartState.ACTIVATE);
    }
  }

  public static final class ResetLayout {
    @Execute
    void execute(Layouts layouts, RemoteViews remote) {
      remote.around(layouts::reset);
    }
  }

  public static final class Examine {
    @Execute
    void execute(Shell shell, Doctor doctor, Sharing sharing) {
      new DoctorDialog(shell, doctor, sharing).open();
    }
  }

  public static final class About {
    @Execute
    void execute(Shell shell) {
      var version = FrameworkUtil.getBundle(About.class).getVersion();
      String number = version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
      MessageDialog.openInformation(
          shell, Texts.get("about.title"), Texts.get("about.text", number));
    }
  }

  public static final class Quit {
    @Execute
    void execute(MApplication application) {
      // IWorkbench.close() does not end the application while a part is detached.
      ((Shell) application.getChildren().get(0).getWidget()).close();
    }
  }
}
