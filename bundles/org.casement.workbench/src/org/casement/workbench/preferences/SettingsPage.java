package org.casement.workbench.preferences;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.casement.storage.Descriptions;
import org.casement.storage.StorageException;
import org.casement.workbench.text.Texts;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/** One page of the preferences dialog. Each of its fields is bound to one setting. */
final class SettingsPage extends FieldEditorPreferencePage {
  private final SettingsStore store;
  private final Map<String, ObjectClassDefinition> descriptions;
  private final Consumer<SettingsPage> fields;
  private final Runnable onApplied;

  SettingsPage(
      String title,
      SettingsStore store,
      Map<String, ObjectClassDefinition> descriptions,
      Consumer<SettingsPage> fields,
      Runnable onApplied) {
    super(title, GRID);
    this.store = store;
    this.descriptions = descriptions;
    this.fields = fields;
    this.onApplied = onApplied;
    setPreferenceStore(store);
  }

  void omitButtons() {
    noDefaultAndApplyButton();
  }

  /** Adds a field for each setting of a section. */
  void addSection(String section) {
    Stream.ofNullable(descriptions.get(section))
        .flatMap(described -> Descriptions.keysOf(described).stream())
        .forEach(key -> add(section, key));
  }

  /** Adds the field that a setting's description asks for. */
  private void add(String section, AttributeDefinition key) {
    add(
        section,
        key,
        text -> Descriptions.faultOf(key, text).map(fault -> labelOf(key) + ": " + fault + "."));
  }

  /** Adds nothing if the bundle that has the setting is not installed. */
  void add(String section, String key) {
    find(section, key).ifPresent(found -> add(section, found));
  }

  /**
   * For a setting whose description cannot express what is valid. The validator gets any text that
   * is not empty, and returns an error message if it is wrong.
   */
  void add(String section, String key, Function<String, Optional<String>> validator) {
    find(section, key).ifPresent(found -> add(section, found, validator));
  }

  /**
   * Adds a drop-down list for a text setting. The first value is the default. Each value's label
   * has the key {@code labelPrefix.VALUE} in {@link Texts}.
   */
  void addChoice(String section, String key, String labelPrefix, String... values) {
    String[] labels =
        Arrays.stream(values)
            .map(value -> Texts.get(labelPrefix + "." + value))
            .toArray(String[]::new);
    find(section, key)
        .ifPresent(
            found ->
                addCombo(store.register(section, key, values[0]), labelOf(found), labels, values));
  }

  private Optional<AttributeDefinition> find(String section, String key) {
    return Stream.ofNullable(descriptions.get(section))
        .flatMap(described -> Descriptions.keysOf(described).stream())
        .filter(each -> each.getID().equals(key))
        .findFirst();
  }

  private void add(
      String section, AttributeDefinition key, Function<String, Optional<String>> validator) {
    String[] defaults = key.getDefaultValue();
    String defaultValue = defaults == null || defaults.length == 0 ? "" : defaults[0];
    String[] values = key.getOptionValues();
    if (values != null && values.length > 0) {
      addCombo(
          store.register(section, key.getID(), defaultValue),
          labelOf(key),
          Stream.of(key.getOptionLabels()).map(MetatypeText::of).toArray(String[]::new),
          values);
    } else if (key.getType() == AttributeDefinition.BOOLEAN) {
      String name =
          store.register(section, key.getID(), String.valueOf(Boolean.parseBoolean(defaultValue)));
      addField(new BooleanFieldEditor(name, labelOf(key), getFieldEditorParent()));
    } else {
      text(store.register(section, key.getID(), defaultValue), key, validator);
    }
    if (key.getDescription() != null) {
      addHint(MetatypeText.of(key.getDescription()));
    }
  }

  private void addCombo(String name, String label, String[] labels, String[] values) {
    String[][] entries = new String[values.length][];
    Arrays.setAll(entries, i -> new String[] {labels[i], values[i]});
    addField(new ComboFieldEditor(name, label + ":", entries, getFieldEditorParent()));
  }

  private void text(
      String name, AttributeDefinition key, Function<String, Optional<String>> validator) {
    var editor =
        new StringFieldEditor(name, labelOf(key) + ":", getFieldEditorParent()) {
          @Override
          protected boolean doCheckState() {
            String value = getStringValue().strip();
            Optional<String> problem = value.isEmpty() ? Optional.empty() : validator.apply(value);
            problem.ifPresent(this::setErrorMessage);
            return problem.isEmpty();
          }
        };
    if (key.getType() == AttributeDefinition.PASSWORD) {
      editor.getTextControl(getFieldEditorParent()).setEchoChar('•');
    }
    addField(editor);
  }

  /** Adds an explanation under the last field. */
  private void addHint(String text) {
    var label = new Label(getFieldEditorParent(), SWT.WRAP);
    label.setText(text.replace("&", "&&"));
    label.setFont(JFaceResources.getFontRegistry().getItalic(JFaceResources.DIALOG_FONT));
    GridDataFactory.fillDefaults().span(2, 1).hint(200, SWT.DEFAULT).applyTo(label);
  }

  private static String labelOf(AttributeDefinition key) {
    return MetatypeText.of(Objects.requireNonNullElse(key.getName(), key.getID()));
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
