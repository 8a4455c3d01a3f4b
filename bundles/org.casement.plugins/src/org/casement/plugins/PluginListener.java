package org.casement.plugins;

/**
 * Receives changes to the plug-ins, whether this process or another made them. Its methods run on
 * the thread that applies the change, and must not block.
 */
public interface PluginListener {
  /** Ignores every event. */
  PluginListener NONE = new PluginListener() {};

  /** A plug-in has started, perhaps replacing another version. */
  default void installed(String id, String version) {}

  /** A plug-in was removed or disabled. */
  default void removed(String id, String version) {}

  /** Called after the other methods, and also for changes that they do not report. */
  default void folderChanged() {}

  /** A file in the folder cannot be used. A refused command throws instead. */
  default void refused(String sentence) {}
}
