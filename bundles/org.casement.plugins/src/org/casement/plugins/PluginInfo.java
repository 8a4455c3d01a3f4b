package org.casement.plugins;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.framework.Version;

/**
 * Describes a plug-in to the user.
 *
 * @param signer empty if it is not signed, or has not been fetched
 * @param summary one sentence, or empty
 * @param settings the ids of its sections of the settings, while it runs
 * @param problem why it does not run, or why a newer file was not used; otherwise empty
 */
public record PluginInfo(
    String id,
    String version,
    String name,
    String vendor,
    String signer,
    Kind kind,
    String summary,
    Origin origin,
    State state,
    List<String> provides,
    List<String> settings,
    String problem) {
  private static final String OWN_PREFIX = "org.casement.";
  private static final String DESKTOP = "screen|window|region";

  /** The built-in providers that are not named for their schemes. */
  private static final Map<String, String> BUILT_IN_SCHEMES =
      Map.of(
          "org.casement.capture.x11",
          DESKTOP,
          "org.casement.platform.wayland",
          DESKTOP,
          "org.casement.platform.windows",
          DESKTOP,
          "org.casement.capture.desktop",
          DESKTOP + "|camera",
          "org.casement.capture.secondscreen",
          "second-screen",
          "org.casement.signaling.relay",
          "wss?");

  /** Where a plug-in comes from, which decides what the user may do with it. */
  public enum Origin {
    /** Installed by the user, or on offer. */
    ADDED,
    /** A provider in the product, which can be turned off. */
    BUILT_IN,
    /** A provider in the product that rooms fall back to, so that it stays on. */
    FALLBACK,
    /** A part of the product that has settings, and is no provider. */
    CORE
  }

  /** Whether the plug-in runs. The JSON output has the name in lower case. */
  public enum State {
    RUNNING,
    DISABLED,
    FAILED,
    BUILTIN,
    /** Listed in a repository or fetched, and not installed. */
    OFFERED;

    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Describes a feature that a repository lists. */
  public static PluginInfo offered(
      String id, String version, String name, String vendor, Kind kind, String summary) {
    return new PluginInfo(
        id,
        version,
        name,
        vendor,
        "",
        kind,
        summary,
        Origin.ADDED,
        State.OFFERED,
        List.of(),
        List.of(),
        "");
  }

  /** The name to type: {@code slides} for {@code org.casement.slides.feature}. */
  public String shortName() {
    return shortNameOf(id);
  }

  public static String shortNameOf(String id) {
    String name = id.replaceFirst("\\.feature$", "");
    return name.substring(
        name.startsWith(OWN_PREFIX) ? OWN_PREFIX.length() : name.lastIndexOf('.') + 1);
  }

  /** An invalid file has no version, and is older than any plug-in. */
  public boolean isNewerThan(PluginInfo other) {
    return Version.parseVersion(version).compareTo(Version.parseVersion(other.version)) > 0;
  }

  /**
   * Whether source ids or locations with this scheme are likely to need this plug-in. That is read
   * from its name, because a plug-in that does not run cannot be asked.
   */
  public boolean isNamedFor(Kind wanted, String scheme) {
    String name = shortName().replaceFirst(".*\\.", "");
    return kind == wanted
        && scheme.matches("(?i)" + BUILT_IN_SCHEMES.getOrDefault(id, Pattern.quote(name) + "s?"));
  }
}
