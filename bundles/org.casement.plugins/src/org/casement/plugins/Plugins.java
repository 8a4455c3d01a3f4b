package org.casement.plugins;

import java.util.List;
import java.util.Optional;

/**
 * The service that installs, lists and removes plug-ins. It is thread-safe. Its methods block, some
 * for many seconds, so keep them off the UI thread.
 */
public interface Plugins {
  /**
   * Starts the installed plug-ins, and from then on follows changes to the plug-in folder. Problems
   * go to the listener.
   */
  void start(PluginListener listener);

  /**
   * Reads the plug-in folder once. A command that ends soon calls this in place of {@link #start}.
   *
   * @param run whether to start the plug-ins. If false, none of their code runs, so that even one
   *     that crashes the process can be removed
   */
  void open(PluginListener listener, boolean run);

  /** Returns the plug-ins that the user installed, followed by the product's own providers. */
  List<PluginInfo> list();

  Catalogue catalogue();

  /**
   * Returns the running signaling backends, or the running transports.
   *
   * @param location the one in use
   */
  List<Backend> backends(Kind kind, String location);

  /**
   * Returns the plug-in that would provide a scheme that nothing running provides: one that is
   * disabled, or else one on offer.
   */
  Optional<PluginInfo> providerOf(Kind kind, String scheme);

  /**
   * Reads and checks plug-ins without installing them.
   *
   * @param location the path or URL of a jar or a p2 repository; {@code #FEATURE} at its end picks
   *     one feature. It may also be the short name or id of a plug-in in the catalogue
   */
  FetchedPlugins fetch(String location, Progress progress) throws PluginException;

  /**
   * Installs all that {@link #fetch} returned, or none of it. Earlier versions are deleted once the
   * new ones run.
   */
  void install(FetchedPlugins fetched) throws PluginException;

  /**
   * Removes a plug-in, keeps its settings, and returns its id.
   *
   * @param name its id or short name, or the name of a file that is not a valid plug-in
   */
  String remove(String name) throws PluginException;

  /** Turns a plug-in or a built-in provider on or off, and returns its id. */
  String setEnabled(String name, boolean enabled) throws PluginException;
}
