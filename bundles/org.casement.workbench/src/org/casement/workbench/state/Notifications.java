package org.casement.workbench.state;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.casement.room.model.RoomException;
import org.casement.workbench.text.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Gives the user messages, in the status line or in an error dialog. They are not logged, because
 * they can hold chat and window titles.
 */
public final class Notifications {
  private final Observers observers;
  private final Consumer<String> errorDialog;
  private BiConsumer<RoomException, Runnable> pluginOffer =
      (failure, retry) -> showError(failure.sentence());
  private @Nullable Notice latest;

  public Notifications(Observers observers, Consumer<String> errorDialog) {
    this.observers = observers;
    this.errorDialog = errorDialog;
  }

  /** Shows a warning in the status line. */
  public void warn(String text) {
    show(new Notice(text, true));
  }

  /** Shows a message in the status line. */
  public void inform(String text) {
    show(new Notice(text, false));
  }

  void show(Notice notice) {
    latest = notice;
    observers.notifySoon();
  }

  /** Removes this message from the status line, if it is still there. */
  void withdraw(String text) {
    if (latest != null && latest.text().equals(text)) {
      clear();
      observers.notifySoon();
    }
  }

  /** Opens a dialog, and returns when the user has closed it. */
  public void showError(String text) {
    errorDialog.accept(Phrases.of(text));
  }

  /** Sets what offers the plug-in whose lack has caused a failure, and then tries again. */
  public void offerPluginsWith(BiConsumer<RoomException, Runnable> offer) {
    pluginOffer = offer;
  }

  void showFailure(RoomException failure, Runnable retry) {
    if (failure.missing().isPresent()) {
      pluginOffer.accept(failure, retry);
    } else {
      showError(failure.sentence());
    }
  }

  Optional<Notice> latest() {
    return Optional.ofNullable(latest);
  }

  void clear() {
    latest = null;
  }
}
