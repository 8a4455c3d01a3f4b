package org.casement.workbench.dialogs;

import java.util.ArrayList;
import java.util.List;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.workbench.text.Texts;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Display;

/** Asks the user what to do about settings that cannot be read. Call it on the UI thread. */
public final class SettingsRecovery {
  private static final int TRY_AGAIN = 0;
  private static final int OPEN_FILE = 1;
  private static final int USE_DEFAULTS = 3;

  private final Settings settings;

  private Runnable onChanged = () -> {};

  public SettingsRecovery(Settings settings) {
    this.settings = settings;
  }

  /** Sets the action that applies changed settings throughout the workbench. */
  public void onSettingsChanged(Runnable action) {
    onChanged = action;
  }

  public void settingsChanged() {
    onChanged.run();
  }

  /** Asks until the settings can be read or the user gives up, and returns whether they can. */
  public boolean ensureReadable() {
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
    settingsChanged();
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
