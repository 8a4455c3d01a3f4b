package org.casement.plugins;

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

/** Reads what bundles need from each other. */
final class Needs {
  private Needs() {}

  /** In words, what these bundles need and nothing offers. */
  static List<String> unmet(List<Bundle> bundles, FrameworkWiring framework) {
    return bundles.stream()
        .flatMap(
            bundle -> bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream())
        .filter(need -> isMandatory(need) && framework.findProviders(need).isEmpty())
        .map(need -> describe(need.getNamespace(), need.getDirectives().getOrDefault("filter", "")))
        .distinct()
        .toList();
  }

  /** Whether the bundle is wired to one that leaves, for something that no successor offers. */
  static boolean wouldBreak(
      Bundle bundle, Collection<Bundle> leaving, Collection<Bundle> successors) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    List<BundleCapability> offers =
        successors.stream()
            .flatMap(
                next -> next.adapt(BundleRevision.class).getDeclaredCapabilities(null).stream())
            .toList();
    return wiring != null
        && wiring.getRequiredWires(null).stream()
            .filter(wire -> leaving.contains(wire.getProvider().getBundle()))
            .map(BundleWire::getRequirement)
            .anyMatch(need -> isMandatory(need) && offers.stream().noneMatch(need::matches));
  }

  static String describe(String namespace, String filter) {
    String name = find(filter, "\\(" + Pattern.quote(namespace) + "=([^)]+)\\)");
    String least = find(filter, "(?<!!)\\((?:bundle-)?version>?=([^)]+)\\)");
    String limit = find(filter, "!\\((?:bundle-)?version>=([^)]+)\\)");
    String range =
        least.isEmpty() || (least.equals("0.0.0") && limit.isEmpty())
            ? ""
            : limit.isEmpty() ? " " + least + " or newer" : " from " + least + " to below " + limit;
    return switch (namespace) {
      case "osgi.wiring.package" -> "the package " + name + range;
      case "osgi.wiring.bundle", "osgi.wiring.host" -> "the bundle " + name + range;
      case "osgi.ee" -> "Java" + range;
      case "osgi.native" -> "another operating system or processor";
      default -> namespace + " " + filter;
    };
  }

  private static boolean isMandatory(BundleRequirement need) {
    Map<String, String> directives = need.getDirectives();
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
