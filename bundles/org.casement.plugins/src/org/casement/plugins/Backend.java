package org.casement.plugins;

import java.util.List;
import java.util.Locale;

/**
 * A running signaling backend or transport, as one entry of the list from which the user chooses.
 *
 * @param plugin the id of the plug-in that has it
 * @param fixedLocation the location that selects it, or empty if the user gives an address
 * @param scheme what goes before an address that has none, as {@code wss} or {@code janus:wss}
 * @param example an address, to show what to type
 * @param settings the ids of its sections of the settings
 * @param isCurrent whether it accepts the location that is in use
 */
public record Backend(
    String plugin,
    String title,
    String fixedLocation,
    String scheme,
    String example,
    List<String> settings,
    boolean isCurrent) {
  public boolean needsAddress() {
    return fixedLocation.isEmpty();
  }

  /** Completes an address that the user has typed to a location. */
  public String locationOf(String typed) {
    if (!needsAddress()) {
      return fixedLocation;
    }
    String address = addressIn(typed.strip());
    if (!scheme.isEmpty() && !address.contains("://")) {
      return scheme + "://" + address;
    }
    return address.toLowerCase(Locale.ROOT).startsWith(prefix()) ? address : prefix() + address;
  }

  /** Returns the part of a location that the user would type. */
  public String addressIn(String location) {
    String rest = location.substring(Math.min(prefix().length(), location.length()));
    return location.toLowerCase(Locale.ROOT).startsWith(prefix()) && rest.matches("\\w+://.*")
        ? rest
        : location;
  }

  private String prefix() {
    return scheme.substring(0, scheme.lastIndexOf(':') + 1);
  }
}
