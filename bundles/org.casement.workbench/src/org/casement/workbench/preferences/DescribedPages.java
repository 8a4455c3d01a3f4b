package org.casement.workbench.preferences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.slf4j.LoggerFactory;

/** Pages for the settings that bundles describe with Metatype. */
final class DescribedPages {
  private DescribedPages() {}

  static List<SettingsPage> of(MetaTypeService metatype, SettingsStore store, Runnable onApplied) {
    List<SettingsPage> pages = new ArrayList<>();
    for (Bundle bundle :
        FrameworkUtil.getBundle(DescribedPages.class).getBundleContext().getBundles()) {
      if (bundle.getEntryPaths(MetaTypeService.METATYPE_DOCUMENTS_LOCATION) != null) {
        try {
          MetaTypeInformation described = metatype.getMetaTypeInformation(bundle);
          for (String id : described.getPids()) {
            pages.add(page(id, described.getObjectClassDefinition(id, null), store, onApplied));
          }
        } catch (RuntimeException e) {
          LoggerFactory.getLogger(DescribedPages.class)
              .warn(
                  "The settings of {} cannot be shown: {}", bundle.getSymbolicName(), e.toString());
        }
      }
    }
    pages.sort(Comparator.comparing(SettingsPage::getTitle));
    return pages;
  }

  private static SettingsPage page(
      String id, ObjectClassDefinition form, SettingsStore store, Runnable onApplied) {
    AttributeDefinition[] fields =
        Objects.requireNonNullElse(
            form.getAttributeDefinitions(ObjectClassDefinition.ALL), new AttributeDefinition[0]);
    var page =
        new SettingsPage(
            Objects.requireNonNullElse(form.getName(), id),
            store,
            self -> List.of(fields).forEach(field -> add(self, id, field)),
            onApplied);
    page.setDescription(form.getDescription());
    return page;
  }

  private static void add(SettingsPage page, String id, AttributeDefinition field) {
    String[] defaults = field.getDefaultValue();
    String name = Objects.requireNonNullElse(field.getName(), field.getID());
    var setting =
        new SettingsPage.Setting(
            id, field.getID(), name, defaults == null || defaults.length == 0 ? "" : defaults[0]);
    String[] values = field.getOptionValues();
    if (values != null && values.length > 0) {
      page.choice(setting.asCaption(), List.of(field.getOptionLabels()), List.of(values));
    } else if (field.getType() == AttributeDefinition.BOOLEAN) {
      page.flag(setting);
    } else {
      page.text(
          setting.asCaption(),
          field.getType() == AttributeDefinition.PASSWORD,
          text -> complaint(field, name, text));
    }
    if (field.getDescription() != null) {
      page.hint(field.getDescription());
    }
  }

  /** Felix words its complaints as keys, such as {@code %value out of range}. */
  private static Optional<String> complaint(AttributeDefinition field, String name, String text) {
    return Optional.ofNullable(field.validate(text.replace("\\", "\\\\").replace(",", "\\,")))
        .filter(cause -> !cause.isEmpty())
        .map(cause -> name + ": " + cause.replaceFirst("^%", "") + ".");
  }
}
