package org.casement.plugins;

/** Hears of changes, whoever made them, on the thread that makes them. It must not block. */
public interface PluginListener {
  PluginListener DEAF = new PluginListener() {};

  /** A plug-in has begun to run, perhaps in place of another version. */
  default void installed(String id, String version) {}

  /** A plug-in was removed or disabled. */
  default void removed(String id, String version) {}

  /** Follows the other calls, and comes for changes that they do not tell of too. */
  default void folderChanged() {}

  /** A file in the folder cannot be used. A refused command throws instead. */
  default void refused(String sentence) {}
}
