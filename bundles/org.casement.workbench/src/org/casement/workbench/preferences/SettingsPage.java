package org.casement.workbench.preferences;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.storage.StorageException;
import org.casement.workbench.Texts;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Label;

/** A page of choices and checked text fields, each bound to one setting. */
final class SettingsPage extends FieldEditorPreferencePage {
  private final SettingsStore store;
  private final Consumer<SettingsPage> fields;
  private final Runnable onApplied;

  SettingsPage(
      String title, SettingsStore store, Consumer<SettingsPage> fields, Runnable onApplied) {
    super(title, GRID);
    this.store = store;
    this.fields = fields;
    this.onApplied = onApplied;
    setPreferenceStore(store);
  }

  /** One setting, with the text beside it and the value that holds while none is stored. */
  record Setting(String section, String key, String label, String fallback) {
    Setting asCaption() {
      return new Setting(section, key, label + ":", fallback);
    }
  }

  /** The first value is the default. Each value's label is the text {@code label.value}. */
  void choice(String section, String key, String label, List<String> values) {
    choice(
        new Setting(section, key, Texts.get(label), values.get(0)),
        values.stream().map(value -> Texts.get(label + "." + value)).toList(),
        values);
  }

  void choice(Setting setting, List<String> labels, List<String> values) {
    String[][] entries = new String[values.size()][];
    Arrays.setAll(entries, i -> new String[] {labels.get(i), values.get(i)});
    addField(new ComboFieldEditor(offer(setting), setting.label, entries, getFieldEditorParent()));
  }

  void flag(Setting setting) {
    String name =
        store.offer(
            setting.section, setting.key, String.valueOf(Boolean.parseBoolean(setting.fallback)));
    addField(new BooleanFieldEditor(name, setting.label, getFieldEditorParent()));
  }

  void text(
      String section, String key, String label, Function<String, Optional<String>> complaint) {
    text(new Setting(section, key, Texts.get(label), ""), false, complaint);
  }

  /** {@code complaint} judges a value that is not empty. */
  void text(Setting setting, boolean secret, Function<String, Optional<String>> complaint) {
    var editor =
        new StringFieldEditor(offer(setting), setting.label, getFieldEditorParent()) {
          @Override
          protected boolean doCheckState() {
            String value = getStringValue().strip();
            Optional<String> problem = value.isEmpty() ? Optional.empty() : complaint.apply(value);
            problem.ifPresent(this::setErrorMessage);
            return problem.isEmpty();
          }
        };
    if (secret) {
      editor.getTextControl(getFieldEditorParent()).setEchoChar('•');
    }
    addField(editor);
  }

  /** Explains the field above it. */
  void hint(String text) {
    var label = new Label(getFieldEditorParent(), SWT.WRAP);
    label.setText(text.replace("&", "&&"));
    label.setFont(JFaceResources.getFontRegistry().getItalic(JFaceResources.DIALOG_FONT));
    GridDataFactory.fillDefaults().span(2, 1).hint(200, SWT.DEFAULT).applyTo(label);
  }

  private String offer(Setting setting) {
    return store.offer(setting.section, setting.key, setting.fallback);
  }

  @Override
  protected void createFieldEditors() {
    fields.accept(this);
  }

  @Override
  public boolean performOk() {
    super.performOk();
    try {
      store.commit();
    } catch (StorageException e) {
      setErrorMessage(e.getMessage());
      return false;
    }
    onApplied.run();
    return true;
  }
}
