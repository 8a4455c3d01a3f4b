package org.casement.workbench.preferences;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.storage.StorageException;
import org.casement.workbench.Texts;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.StringFieldEditor;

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

  /** The first value is the default. Each value's label is the text {@code label.value}. */
  void choice(String section, String key, String label, List<String> values) {
    String[][] entries =
        values.stream()
            .map(value -> new String[] {Texts.get(label + "." + value), value})
            .toArray(String[][]::new);
    String name = store.offer(section, key, values.get(0));
    addField(new ComboFieldEditor(name, Texts.get(label), entries, getFieldEditorParent()));
  }

  /** {@code complaint} judges a value that is not empty. */
  void text(
      String section, String key, String label, Function<String, Optional<String>> complaint) {
    addField(
        new StringFieldEditor(
            store.offer(section, key, ""), Texts.get(label), getFieldEditorParent()) {
          @Override
          protected boolean doCheckState() {
            String value = getStringValue().strip();
            Optional<String> problem = value.isEmpty() ? Optional.empty() : complaint.apply(value);
            problem.ifPresent(this::setErrorMessage);
            return problem.isEmpty();
          }
        });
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
