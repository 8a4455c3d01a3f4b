package org.casement.plugins.fetch;

import java.util.List;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Progress;
import org.casement.plugins.store.PluginVersion;

/** Reads plug-ins from a location. */
public interface PluginSource {
  /** Downloads and checks a jar, or a repository's features. */
  List<PluginVersion> fetch(Location location, Progress progress) throws PluginException;

  /** Describes a repository's features, without downloading their bundles. */
  List<PluginInfo> list(Location location) throws PluginException;
}
