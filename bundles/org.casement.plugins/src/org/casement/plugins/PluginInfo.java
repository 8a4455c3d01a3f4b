package org.casement.plugins;

import java.util.List;
import java.util.Locale;

/**
 * What the user is told of a plug-in.
 *
 * @param signer empty if it is not signed
 * @param problem why it does not run, or why a newer file was passed over; else empty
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
  /** Scripts see the name in lower case. */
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
