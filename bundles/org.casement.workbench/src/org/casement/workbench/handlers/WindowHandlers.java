package org.casement.workbench.handlers;

import jakarta.inject.Named;
import org.casement.storage.Settings;
import org.casement.workbench.bar.PresenterBar;
import org.casement.workbench.dialogs.SettingsRecovery;
import org.casement.workbench.layout.Layouts;
import org.casement.workbench.parts.RemoteViews;
import org.casement.workbench.preferences.PreferencePages;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Shell;

/** The handlers of the File and Window menus. */
public final class WindowHandlers {
  private WindowHandlers() {}

  public static final class Preferences {
    @Execute
    void execute(Shell shell, Settings settings, SettingsRecovery recovery) {
      if (recovery.ensureReadable()) {
        PreferencePages.open(shell, settings, recovery::settingsChanged, "");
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
      remote.removeDuring(layouts::reset);
    }
  }

  public static final class FocusBar {
    @CanExecute
    boolean canExecute(PresenterBar bar) {
      return bar.isAvailable();
    }

    @Execute
    void execute(PresenterBar bar) {
      bar.toggleFocus();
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
