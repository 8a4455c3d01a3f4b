package org.casement.storage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads which settings the installed bundles describe with OSGi Metatype. */
public final class Descriptions {
  private static final Logger LOG = LoggerFactory.getLogger(Descriptions.class);

  private Descriptions() {}

  /** Returns the descriptions by section id. One that cannot be read is left out. */
  public static Map<String, ObjectClassDefinition> installed() {
    Map<String, ObjectClassDefinition> found = new TreeMap<>();
    for (Bundle bundle : context().getBundles()) {
      found.putAll(in(bundle));
    }
    return found;
  }

  /** Returns the ids of the sections that one bundle describes. */
  public static List<String> idsIn(Bundle bundle) {
    return List.copyOf(in(bundle).keySet());
  }

  private static Map<String, ObjectClassDefinition> in(Bundle bundle) {
    Map<String, ObjectClassDefinition> found = new TreeMap<>();
    try {
      if (bundle.getEntryPaths(MetaTypeService.METATYPE_DOCUMENTS_LOCATION) != null) {
        MetaTypeInformation described =
            context()
                .getService(context().getServiceReference(MetaTypeService.class))
                .getMetaTypeInformation(bundle);
        for (String id : described.getPids()) {
          found.put(id, Objects.requireNonNull(described.getObjectClassDefinition(id, null)));
        }
      }
    } catch (RuntimeException e) {
      LOG.warn("The settings of {} cannot be read: {}", bundle.getSymbolicName(), e.toString());
    }
    return found;
  }

  private static BundleContext context() {
    return FrameworkUtil.getBundle(Descriptions.class).getBundleContext();
  }

  public static List<AttributeDefinition> keysOf(ObjectClassDefinition section) {
    AttributeDefinition[] keys = section.getAttributeDefinitions(ObjectClassDefinition.ALL);
    return keys == null ? List.of() : List.of(keys);
  }

  /** What is wrong with a value, as a part of a sentence that does not repeat the value. */
  public static Optional<String> faultOf(AttributeDefinition key, String value) {
    String[] options =
        key.getType() == AttributeDefinition.BOOLEAN
            ? new String[] {"true", "false"}
            : key.getOptionValues();
    if (options != null && options.length > 0) {
      return List.of(options).contains(value)
          ? Optional.empty()
          : Optional.of("write " + String.join(" or ", options));
    }
    // Felix returns its errors as translation keys, such as "%value out of range".
    return Optional.ofNullable(key.validate(value.replace("\\", "\\\\").replace(",", "\\,")))
        .filter(fault -> !fault.isEmpty())
        .map(fault -> fault.replaceFirst("^%", ""));
  }

  static SettingsCheck check() {
    Map<String, Map<String, Function<String, Optional<String>>>> known = new HashMap<>();
    installed()
        .forEach(
            (id, section) -> {
              var rules = known.computeIfAbsent(id, any -> new HashMap<>());
              keysOf(section).forEach(key -> rules.put(key.getID(), value -> faultOf(key, value)));
            });
    return new SettingsCheck(known);
  }
}
