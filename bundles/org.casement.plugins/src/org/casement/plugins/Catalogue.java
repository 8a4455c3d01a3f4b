package org.casement.plugins;

import java.util.List;

/**
 * What can be installed: the product's own plug-ins, and those of the repositories that the user
 * has added. It is thread-safe, and its methods block. Only {@link #add}, {@link #refresh} and
 * {@link #fetch} use the network.
 */
public interface Catalogue {
  /** Returns the newest version of each plug-in, as the repositories last listed them. */
  List<Offer> offers() throws PluginException;

  /** Returns the addresses of the user's repositories, without their secrets. */
  List<String> repositories() throws PluginException;

  /** Reads a p2 repository, remembers it, and returns its address without secrets. */
  String add(String location) throws PluginException;

  /** Forgets a repository, and returns its address. What was installed from it stays. */
  String remove(String repository) throws PluginException;

  /**
   * Reads the user's repositories again. Returns a sentence for each that cannot be read, which
   * keeps its earlier list.
   */
  List<String> refresh() throws PluginException;

  /** Downloads and checks a plug-in, for {@link Plugins#install}. */
  FetchedPlugins fetch(Offer offer, Progress progress) throws PluginException;
}
