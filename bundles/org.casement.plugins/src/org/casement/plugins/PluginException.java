package org.casement.plugins;

/** A plug-in is refused, and all stays as it was. The message names the cause. */
public final class PluginException extends Exception {
  private static final long serialVersionUID = 1;

  PluginException(String message) {
    super(message);
  }

  PluginException(String message, Throwable cause) {
    super(message, cause);
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }
}
