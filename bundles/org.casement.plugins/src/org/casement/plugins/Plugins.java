package org.casement.plugins;

import java.util.List;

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

  /**
   * Reads and checks plug-ins without installing them.
   *
   * @param location the path or URL of a jar or a p2 repository; {@code #FEATURE} at its end picks
   *     one feature
   */
  FetchedPlugins fetch(String location) throws PluginException;

  /**
   * Installs all that {@link #fetch} returned, or none of it. Earlier versions are deleted once the
   * new ones run.
   */
  void install(FetchedPlugins fetched) throws PluginException;

  /**
   * Removes a plug-in and keeps its settings. The id may also be the name of a file that is not a
   * valid plug-in.
   */
  void remove(String id) throws PluginException;

  void setEnabled(String id, boolean enabled) throws PluginException;
}
