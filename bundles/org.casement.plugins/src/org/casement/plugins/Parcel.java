package org.casement.plugins;

import java.util.Comparator;
import java.util.List;
import org.osgi.framework.Version;

/** One version of a plug-in: a bundle, or a feature with its bundles. */
record Parcel(
    String id, Version version, String name, String vendor, List<Jar> jars, boolean isFeature) {
  static Parcel of(Jar jar) {
    return new Parcel(jar.id(), jar.version(), jar.name(), jar.vendor(), List.of(jar), false);
  }

  Parcel {
    jars = jars.stream().sorted(Comparator.comparing(Jar::copy)).toList();
  }

  PluginInfo info(PluginInfo.State state, List<String> provides, String problem) {
    return new PluginInfo(id, version.toString(), name, vendor, signer(), state, provides, problem);
  }

  PluginException refusal(String cause) {
    return new PluginException(this + " " + cause + ".");
  }

  @Override
  public String toString() {
    return id + " " + version;
  }

  /** A feature is only as signed as all of its bundles. */
  private String signer() {
    List<String> signers = jars.stream().map(Jar::signer).distinct().toList();
    return signers.contains("") ? "" : String.join("; ", signers);
  }
}
