package org.casement.plugins;

import java.util.List;
import java.util.Set;

/** Plug-ins that {@link Plugins#fetch} has read and checked. None of their code has run. */
public interface FetchedPlugins {
  List<PluginInfo> contents();

  /** Returns the subset with these ids. */
  FetchedPlugins only(Set<String> ids);
}
