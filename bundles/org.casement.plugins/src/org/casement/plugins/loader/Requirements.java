package org.casement.plugins.loader;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Examines bundles' OSGi requirements. */
final class Requirements {
  private Requirements() {}

  /** Describes for the user each requirement of these bundles that no bundle meets. */
  static List<String> unmet(List<Bundle> bundles, FrameworkWiring framework) {
    return bundles.stream()
        .flatMap(
            bundle -> bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream())
        .filter(
            requirement ->
                isMandatory(requirement) && framework.findProviders(requirement).isEmpty())
        .map(
            requirement ->
                describe(
                    requirement.getNamespace(),
                    requirement.getDirectives().getOrDefault("filter", "")))
        .distinct()
        .toList();
  }

  /**
   * Returns whether the bundle depends on one of {@code leaving} for something that no successor
   * provides.
   */
  static boolean wouldBreak(
      Bundle bundle, Collection<Bundle> leaving, Collection<Bundle> successors) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    List<BundleCapability> capabilities =
        successors.stream()
            .flatMap(
                next -> next.adapt(BundleRevision.class).getDeclaredCapabilities(null).stream())
            .toList();
    return wiring != null
        && wiring.getRequiredWires(null).stream()
            .filter(wire -> leaving.contains(wire.getProvider().getBundle()))
            .map(BundleWire::getRequirement)
            .anyMatch(
                requirement ->
                    isMandatory(requirement)
                        && capabilities.stream().noneMatch(requirement::matches));
  }

  static String describe(String namespace, String filter) {
    String name = find(filter, "\\(" + Pattern.quote(namespace) + "=([^)]+)\\)");
    String min = find(filter, "(?<!!)\\((?:bundle-)?version>?=([^)]+)\\)");
    String limit = find(filter, "!\\((?:bundle-)?version>=([^)]+)\\)");
    String range =
        min.isEmpty() || (min.equals("0.0.0") && limit.isEmpty())
            ? ""
            : limit.isEmpty() ? " " + min + " or newer" : " from " + min + " to below " + limit;
    return switch (namespace) {
      case "osgi.wiring.package" -> "the package " + name + range;
      case "osgi.wiring.bundle", "osgi.wiring.host" -> "the bundle " + name + range;
      case "osgi.ee" -> "Java" + range;
      case "osgi.native" -> "another operating system or processor";
      default -> namespace + " " + filter;
    };
  }

  private static boolean isMandatory(BundleRequirement requirement) {
    Map<String, String> directives = requirement.getDirectives();
    return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
        && directives.getOrDefault("effective", "resolve").equals("resolve");
  }

  private static String find(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }
}
