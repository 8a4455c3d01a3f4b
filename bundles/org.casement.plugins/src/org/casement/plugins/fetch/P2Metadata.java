package org.casement.plugins.fetch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.store.BundleJar;
import org.casement.plugins.store.PluginVersion;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.IProvidedCapability;
import org.eclipse.equinox.p2.metadata.IRequirement;
import org.eclipse.equinox.p2.metadata.MetadataFactory;
import org.eclipse.equinox.p2.metadata.Version;
import org.eclipse.equinox.p2.metadata.expression.IMatchExpression;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Searches a p2 repository's metadata for features, and for the bundles that a feature needs and
 * the product lacks.
 */
final class P2Metadata {
  private static final String GROUP = ".feature.group";
  private static final String BUNDLE = "osgi.bundle";
  private static final String PACKAGE = "java.package";

  private final List<IInstallableUnit> newestFirst;
  private final IInstallableUnit product;
  private final IInstallableUnit environment = environment();
  private final String shown;

  P2Metadata(Set<IInstallableUnit> units, List<Bundle> product, String shown) {
    newestFirst =
        units.stream()
            .filter(unit -> applies(unit.getFilter()))
            .sorted(Comparator.comparing(IInstallableUnit::getVersion).reversed())
            .toList();
    this.product = asUnit(product);
    this.shown = shown;
  }

  /** Describes a feature without downloading it. */
  PluginInfo describe(IInstallableUnit feature) throws PluginException {
    return versionOf(feature, List.of()).info(PluginInfo.State.OFFERED, "");
  }

  PluginVersion versionOf(IInstallableUnit feature, List<BundleJar> jars) throws PluginException {
    String id = idOf(feature);
    if (!BundleJar.isId(id) || !feature.getVersion().isOSGiCompatible()) {
      throw new PluginException("The feature " + id + " has no valid id and version.");
    }
    return new PluginVersion(
        id,
        org.osgi.framework.Version.parseVersion(feature.getVersion().toString()),
        Objects.requireNonNullElse(feature.getProperty(IInstallableUnit.PROP_NAME, null), id),
        Objects.requireNonNullElse(feature.getProperty(IInstallableUnit.PROP_PROVIDER, null), ""),
        categoryOf(feature),
        Objects.requireNonNullElse(feature.getProperty(IInstallableUnit.PROP_DESCRIPTION, null), "")
            .strip()
            .replaceAll("\\s+", " "),
        jars,
        true);
  }

  List<IInstallableUnit> features(String name) throws PluginException {
    Map<String, IInstallableUnit> features = new TreeMap<>();
    newestFirst.stream()
        .filter(P2Metadata::isFeature)
        .forEach(unit -> features.putIfAbsent(idOf(unit), unit));
    if (features.isEmpty()) {
      throw new PluginException("The repository " + shown + " has no feature for this computer.");
    }
    if (name.isEmpty()) {
      List<IRequirement> included =
          features.values().stream().flatMap(unit -> unit.getRequirements().stream()).toList();
      return features.values().stream()
          .filter(unit -> included.stream().noneMatch(unit::satisfies))
          .toList();
    }
    IInstallableUnit named =
        features.getOrDefault(
            name.replaceFirst("\\.feature\\.group$", ""), features.get(name + ".feature"));
    if (named == null) {
      throw new PluginException(
          "The repository %s has no feature %s; it has %s."
              .formatted(shown, name, String.join(", ", features.keySet())));
    }
    return List.of(named);
  }

  List<IArtifactKey> bundlesOf(IInstallableUnit feature) throws PluginException {
    List<IInstallableUnit> chosen = new ArrayList<>(List.of(feature));
    for (int next = 0; next < chosen.size(); next++) {
      IInstallableUnit unit = chosen.get(next);
      for (IRequirement requirement : unit.getRequirements()) {
        if (isFollowed(unit, requirement)
            && !product.satisfies(requirement)
            && chosen.stream().noneMatch(requirement::isMatch)) {
          Optional<IInstallableUnit> found =
              newestFirst.stream().filter(requirement::isMatch).findFirst();
          found.ifPresent(chosen::add);
          // Another plug-in may supply what a bundle needs, so the framework decides later.
          if (found.isEmpty() && isFeature(unit)) {
            throw new PluginException(
                "%s lacks a dependency: it needs %s, which is not in %s."
                    .formatted(
                        idOf(feature), requirement.toString().replaceFirst("^[^;]*; ", ""), shown));
          }
        }
      }
    }
    return chosen.stream()
        .flatMap(unit -> unit.getArtifacts().stream())
        .filter(key -> key.getClassifier().equals(BUNDLE))
        .toList();
  }

  /** p2 may put a prefix of its own before the name that category.xml gives a category. */
  private String categoryOf(IInstallableUnit feature) {
    return newestFirst.stream()
        .filter(QueryUtil::isCategory)
        .filter(category -> category.getRequirements().stream().anyMatch(feature::satisfies))
        .flatMap(category -> Kind.of(category.getId().replaceFirst(".*\\.", "")).stream())
        .map(Kind::code)
        .findFirst()
        .orElse("");
  }

  /**
   * Returns whether a requirement has to be met. p2 exposes a requirement's namespace only through
   * {@code toString}.
   */
  private boolean isFollowed(IInstallableUnit unit, IRequirement requirement) {
    return requirement.getMin() > 0
        && applies(requirement.getFilter())
        && (isFeature(unit)
            || requirement.toString().startsWith(BUNDLE)
            || requirement.toString().startsWith(PACKAGE));
  }

  private boolean applies(@Nullable IMatchExpression<IInstallableUnit> filter) {
    return filter == null || filter.isMatch(environment);
  }

  private static boolean isFeature(IInstallableUnit unit) {
    return unit.getId().endsWith(GROUP);
  }

  static String idOf(IInstallableUnit feature) {
    return feature.getId().substring(0, feature.getId().length() - GROUP.length());
  }

  private static IInstallableUnit environment() {
    var description = new MetadataFactory.InstallableUnitDescription();
    BundleContext context = FrameworkUtil.getBundle(P2Metadata.class).getBundleContext();
    List.of("osgi.os", "osgi.ws", "osgi.arch")
        .forEach(key -> description.setProperty(key, context.getProperty(key)));
    return MetadataFactory.createInstallableUnit(description);
  }

  private static IInstallableUnit asUnit(List<Bundle> bundles) {
    List<IProvidedCapability> capabilities = new ArrayList<>();
    for (Bundle bundle : bundles) {
      capabilities.add(capability(BUNDLE, bundle.getSymbolicName(), bundle.getVersion()));
      capabilities.add(
          capability(
              IInstallableUnit.NAMESPACE_IU_ID, bundle.getSymbolicName(), bundle.getVersion()));
      for (BundleCapability export :
          bundle
              .adapt(BundleRevision.class)
              .getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
        Map<String, Object> attributes = export.getAttributes();
        capabilities.add(
            capability(
                PACKAGE,
                String.valueOf(attributes.get(BundleRevision.PACKAGE_NAMESPACE)),
                attributes.getOrDefault("version", "0")));
      }
    }
    var description = new MetadataFactory.InstallableUnitDescription();
    description.addProvidedCapabilities(capabilities);
    return MetadataFactory.createInstallableUnit(description);
  }

  private static IProvidedCapability capability(String namespace, String name, Object version) {
    return MetadataFactory.createProvidedCapability(
        namespace, name, Version.create(version.toString()));
  }
}
