package org.casement.workbench.dialogs;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.JobBar;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the path or URL of a plug-in or a repository, and reads it. After an error it stays
 * open, so that a slip can be corrected.
 */
final class LocationDialog<T> extends Dialog {
  private final String key;
  private final InstalledPlugins plugins;
  private final SecretControls secrets;
  private final Function<String, InstalledPlugins.Job<T>> reader;
  private @Nullable T result;

  @SuppressWarnings("NullAway.Init") // JFace creates the controls before it reports any event.
  private Text location;

  @SuppressWarnings("NullAway.Init")
  private Label problem;

  /** The texts are those of {@code key} with {@code .title}, {@code .hint} and {@code .ok}. */
  LocationDialog(
      Shell parent,
      String key,
      InstalledPlugins plugins,
      SecretControls secrets,
      Function<String, InstalledPlugins.Job<T>> reader) {
    super(parent);
    this.key = key;
    this.plugins = plugins;
    this.secrets = secrets;
    this.reader = reader;
  }

  /** Opens the dialog, and returns what was read unless the user cancels. */
  Optional<T> ask() {
    return open() == OK ? Optional.ofNullable(result) : Optional.empty();
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(Texts.get(key + ".title"));
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    var area = (Composite) super.createDialogArea(parent);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(14, 12).spacing(6, 10).applyTo(area);
    Widgets.fillWidth()
        .span(3, 1)
        .hint(600, SWT.DEFAULT)
        .applyTo(Widgets.paragraph(area, Texts.get(key + ".hint")));
    location = AddressField.create(area, Texts.get("plugins.location"), secrets);
    Widgets.button(area, Texts.get("plugins.file"), this::chooseFile);
    Widgets.button(area, Texts.get("plugins.folder"), this::chooseFolder);
    var bar = new JobBar(area);
    Widgets.fillWidth().span(3, 1).applyTo(bar.control());
    plugins.observeProgress(area, () -> bar.show(plugins.progressOf(key)));
    problem = Widgets.paragraph(area, "");
    Widgets.fillWidth().span(3, 1).hint(600, convertHeightInCharsToPixels(3)).applyTo(problem);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, Texts.get(key + ".ok"), true);
    Runnable update = () -> getButton(OK).setEnabled(!location.getText().isBlank() && !isReading());
    location.addListener(SWT.Modify, event -> update.run());
    plugins.observeProgress(parent, update);
  }

  @Override
  protected void okPressed() {
    if (!isReading()) {
      problem.setText("");
      plugins.submit(
          key,
          reader.apply(location.getText()),
          whileOpen(
              read -> {
                result = read;
                super.okPressed();
              }),
          whileOpen(sentence -> problem.setText(Widgets.escape(sentence))));
    }
  }

  private boolean isReading() {
    return plugins.progressOf(key).isPresent();
  }

  private <V> Consumer<V> whileOpen(Consumer<V> action) {
    return value -> {
      if (!location.isDisposed()) {
        action.accept(value);
      }
    };
  }

  private void chooseFolder() {
    var dialog = new DirectoryDialog(getShell());
    dialog.setText(getShell().getText());
    chosen(dialog.open());
  }

  private void chooseFile() {
    var dialog = new FileDialog(getShell());
    dialog.setText(getShell().getText());
    dialog.setFilterExtensions(new String[] {"*.jar;*.zip"});
    chosen(dialog.open());
  }

  private void chosen(@Nullable String path) {
    if (path != null) {
      location.setText(path);
      okPressed();
    }
  }
}
