package org.casement.room.model;

import java.util.Locale;
import java.util.regex.Pattern;
import org.casement.signaling.Entrance;

/**
 * From where a link can be opened, judged by its addresses alone. A name that may be public counts
 * as public, because calling a link local when it is not would be the worse mistake.
 */
public enum Reach {
  COMPUTER,
  NETWORK,
  /** Browsers need the page on this network, but a workbench can reach the broker from anywhere. */
  MIXED,
  ANYWHERE;

  private static final Pattern LOOPBACK =
      Pattern.compile("(.+\\.)?localhost|127(\\.\\d+){3}|\\[[0:]*:0*1]");

  /** Private, shared and link-local addresses, and the names that no public DNS has. */
  private static final Pattern PRIVATE =
      Pattern.compile(
          "(10\\.\\d+|172\\.(1[6-9]|2\\d|3[01])|192\\.168|169\\.254|100\\.(6[4-9]|[7-9]\\d|1[01]\\d|12[0-7]))"
              + "(\\.\\d+){2}|\\[f([cd]\\p{XDigit}|e[89ab])\\p{XDigit}:.*"
              + "|[\\w-]+|.+\\.(local|lan|home|corp|internal|localdomain|home\\.arpa)");

  public static Reach of(Entrance entrance) {
    Reach page = ofHost(entrance.page().getHost());
    if (entrance.via().isEmpty()) {
      return page;
    }
    // An address that names no server is that of a hosted service.
    Reach signaling =
        entrance.via().contains("//")
            ? ofHost(entrance.via().replaceFirst(".*?//(?:.*@)?(\\[.*]|[^:/?]*).*", "$1"))
            : ANYWHERE;
    return signaling == ANYWHERE && page != ANYWHERE ? MIXED : signaling;
  }

  private static Reach ofHost(String host) {
    String name = host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    if (LOOPBACK.matcher(name).matches()) {
      return COMPUTER;
    }
    return PRIVATE.matcher(name).matches() ? NETWORK : ANYWHERE;
  }
}
