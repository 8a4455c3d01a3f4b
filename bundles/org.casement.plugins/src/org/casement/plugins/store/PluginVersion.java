package org.casement.plugins.store;

import java.util.Comparator;
import java.util.List;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.osgi.framework.Version;

/**
 * One version of a plug-in: a single bundle, or a feature with its bundles.
 *
 * @param category the code of its {@link Kind}, if its author has given one
 */
public record PluginVersion(
    String id,
    Version version,
    String name,
    String vendor,
    String category,
    String summary,
    List<BundleJar> jars,
    boolean isFeature) {
  public static PluginVersion of(BundleJar jar) {
    return new PluginVersion(
        jar.id(),
        jar.version(),
        jar.name(),
        jar.vendor(),
        jar.category(),
        jar.summary(),
        List.of(jar),
        false);
  }

  public PluginVersion {
    jars = jars.stream().sorted(Comparator.comparing(BundleJar::copy)).toList();
  }

  /** Describes it while it does not run. */
  public PluginInfo info(PluginInfo.State state, String problem) {
    return info(state, Kind.TOOLS, List.of(), List.of(), problem);
  }

  /** {@code apparent} is its kind unless its author has given one. */
  public PluginInfo info(
      PluginInfo.State state,
      Kind apparent,
      List<String> provides,
      List<String> settings,
      String problem) {
    return new PluginInfo(
        id,
        version.toString(),
        name,
        vendor,
        signer(),
        Kind.of(category).orElse(apparent),
        summary,
        PluginInfo.Origin.ADDED,
        state,
        provides,
        settings,
        problem);
  }

  public PluginException refusal(String cause) {
    return new PluginException(this + " " + cause + ".");
  }

  @Override
  public String toString() {
    return id + " " + version;
  }

  /** A feature counts as signed only if all of its bundles are. */
  private String signer() {
    List<String> signers = jars.stream().map(BundleJar::signer).distinct().toList();
    return signers.contains("") ? "" : String.join("; ", signers);
  }
}
