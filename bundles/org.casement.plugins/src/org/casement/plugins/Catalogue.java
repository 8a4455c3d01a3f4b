package org.casement.plugins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.IProvidedCapability;
import org.eclipse.equinox.p2.metadata.IRequirement;
import org.eclipse.equinox.p2.metadata.MetadataFactory;
import org.eclipse.equinox.p2.metadata.Version;
import org.eclipse.equinox.p2.metadata.expression.IMatchExpression;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;

/** What a p2 repository lists, and which of it a feature needs beyond the product. */
final class Catalogue {
  private static final String GROUP = ".feature.group";
  private static final String BUNDLE = "osgi.bundle";
  private static final String PACKAGE = "java.package";

  private final List<IInstallableUnit> newestFirst;
  private final IInstallableUnit product;
  private final IInstallableUnit environment = environment();
  private final String shown;

  Catalogue(Set<IInstallableUnit> units, List<Bundle> product, String shown) {
    newestFirst =
        units.stream()
            .filter(unit -> applies(unit.getFilter()))
            .sorted(Comparator.comparing(IInstallableUnit::getVersion).reversed())
            .toList();
    this.product = asUnit(product);
    this.shown = shown;
  }

  static Parcel parcelOf(IInstallableUnit feature, List<Jar> jars) throws PluginException {
    String id = idOf(feature);
    if (!Jar.isId(id) || !feature.getVersion().isOSGiCompatible()) {
      throw new PluginException("The feature " + id + " has no valid id and version.");
    }
    if (jars.isEmpty()) {
      throw new PluginException("The feature " + id + " holds nothing that Casement lacks.");
    }
    return new Parcel(
        id,
        org.osgi.framework.Version.parseVersion(feature.getVersion().toString()),
        Objects.requireNonNullElse(feature.getProperty(IInstallableUnit.PROP_NAME, null), id),
        Objects.requireNonNullElse(feature.getProperty(IInstallableUnit.PROP_PROVIDER, null), ""),
        jars,
        true);
  }

  List<IInstallableUnit> features(String name) throws PluginException {
    Map<String, IInstallableUnit> features = new TreeMap<>();
    newestFirst.stream()
        .filter(Catalogue::isFeature)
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
      for (IRequirement need : unit.getRequirements()) {
        if (isFollowed(unit, need)
            && !product.satisfies(need)
            && chosen.stream().noneMatch(need::isMatch)) {
          Optional<IInstallableUnit> found = newestFirst.stream().filter(need::isMatch).findFirst();
          found.ifPresent(chosen::add);
          // What a bundle lacks, another plug-in may have; the framework has the last word.
          if (found.isEmpty() && isFeature(unit)) {
            throw new PluginException(
                "%s lacks a dependency: it needs %s, which is not in %s."
                    .formatted(idOf(feature), need.toString().replaceFirst("^[^;]*; ", ""), shown));
          }
        }
      }
    }
    return chosen.stream()
        .flatMap(unit -> unit.getArtifacts().stream())
        .filter(key -> key.getClassifier().equals(BUNDLE))
        .toList();
  }

  /** p2 shows a requirement's namespace only in its text. */
  private boolean isFollowed(IInstallableUnit unit, IRequirement need) {
    return need.getMin() > 0
        && applies(need.getFilter())
        && (isFeature(unit)
            || need.toString().startsWith(BUNDLE)
            || need.toString().startsWith(PACKAGE));
  }

  private boolean applies(@Nullable IMatchExpression<IInstallableUnit> filter) {
    return filter == null || filter.isMatch(environment);
  }

  private static boolean isFeature(IInstallableUnit unit) {
    return unit.getId().endsWith(GROUP);
  }

  private static String idOf(IInstallableUnit feature) {
    return feature.getId().substring(0, feature.getId().length() - GROUP.length());
  }

  private static IInstallableUnit environment() {
    var description = new MetadataFactory.InstallableUnitDescription();
    BundleContext context = FrameworkUtil.getBundle(Catalogue.class).getBundleContext();
    List.of("osgi.os", "osgi.ws", "osgi.arch")
        .forEach(key -> description.setProperty(key, context.getProperty(key)));
    return MetadataFactory.createInstallableUnit(description);
  }

  private static IInstallableUnit asUnit(List<Bundle> bundles) {
    List<IProvidedCapability> offers = new ArrayList<>();
    for (Bundle bundle : bundles) {
      offers.add(offer(BUNDLE, bundle.getSymbolicName(), bundle.getVersion()));
      offers.add(
          offer(IInstallableUnit.NAMESPACE_IU_ID, bundle.getSymbolicName(), bundle.getVersion()));
      for (BundleCapability export :
          bundle
              .adapt(BundleRevision.class)
              .getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
        Map<String, Object> attributes = export.getAttributes();
        offers.add(
            offer(
                PACKAGE,
                String.valueOf(attributes.get(BundleRevision.PACKAGE_NAMESPACE)),
                attributes.getOrDefault("version", "0")));
      }
    }
    var description = new MetadataFactory.InstallableUnitDescription();
    description.addProvidedCapabilities(offers);
    return MetadataFactory.createInstallableUnit(description);
  }

  private static IProvidedCapability offer(String namespace, String name, Object version) {
    return MetadataFactory.createProvidedCapability(
        namespace, name, Version.create(version.toString()));
  }
}
