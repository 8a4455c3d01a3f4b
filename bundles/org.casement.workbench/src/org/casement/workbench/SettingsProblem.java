package org.casement.workbench;

import java.util.ArrayList;
import java.util.List;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Display;

/** Asks the user what to do about settings that cannot be read. It belongs to the UI thread. */
final class SettingsProblem {
  private static final int TRY_AGAIN = 0;
  private static final int OPEN_FILE = 1;
  private static final int USE_DEFAULTS = 3;

  private final Settings settings;

  /** Brings the workbench in line with settings that have changed. */
  Runnable onChanged = () -> {};

  SettingsProblem(Settings settings) {
    this.settings = settings;
  }

  /** Returns whether the settings are in force, which they may be by now. */
  boolean resolve() {
    if (settings.problem().isEmpty()) {
      return true;
    }
    for (settings.reload(); settings.problem().isPresent(); settings.reload()) {
      int answer = ask(settings.problem().get());
      if (answer == OPEN_FILE) {
        Program.launch(settings.path().toString());
      } else if (answer == USE_DEFAULTS) {
        setAside();
      } else if (answer != TRY_AGAIN) {
        return false;
      }
    }
    onChanged.run();
    return true;
  }

  private int ask(String problem) {
    List<String> buttons =
        new ArrayList<>(List.of("settings.again", "settings.open", "settings.later"));
    if (settings.isDamaged()) {
      buttons.add("settings.defaults");
    }
    String question =
        Texts.get(
            settings.isDamaged() ? "settings.question.damaged" : "settings.question", problem);
    return MessageDialog.open(
        MessageDialog.WARNING,
        Display.getCurrent().getActiveShell(),
        Texts.get("settings.title"),
        question.replace("&", "&&"),
        SWT.NONE,
        buttons.stream().map(Texts::get).toArray(String[]::new));
  }

  private void setAside() {
    try {
      settings.setAside();
    } catch (StorageException e) {
      MessageDialog.openError(
          Display.getCurrent().getActiveShell(),
          Texts.get("error.title"),
          Texts.get("settings.notMoved", settings.path()).replace("&", "&&"));
    }
  }
}
