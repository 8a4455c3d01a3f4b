package org.casement.plugins;

import java.util.List;
import java.util.Locale;

/**
 * Describes a plug-in to the user.
 *
 * @param signer empty if it is not signed
 * @param problem why it does not run, or why a newer file was not used; otherwise empty
 */
public record PluginInfo(
    String id,
    String version,
    String name,
    String vendor,
    String signer,
    State state,
    List<String> provides,
    String problem) {
  /** Whether the plug-in runs. The JSON output has the name in lower case. */
  public enum State {
    RUNNING,
    DISABLED,
    FAILED,
    BUILTIN,
    /** Fetched, and not installed yet. */
    OFFERED;

    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
