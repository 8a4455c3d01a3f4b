package org.casement.plugins.store;

import java.util.Comparator;
import java.util.List;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.osgi.framework.Version;

/** One version of a plug-in: a single bundle, or a feature with its bundles. */
public record PluginVersion(
    String id,
    Version version,
    String name,
    String vendor,
    List<BundleJar> jars,
    boolean isFeature) {
  public static PluginVersion of(BundleJar jar) {
    return new PluginVersion(
        jar.id(), jar.version(), jar.name(), jar.vendor(), List.of(jar), false);
  }

  public PluginVersion {
    jars = jars.stream().sorted(Comparator.comparing(BundleJar::copy)).toList();
  }

  public PluginInfo info(PluginInfo.State state, List<String> provides, String problem) {
    return new PluginInfo(id, version.toString(), name, vendor, signer(), state, provides, problem);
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
