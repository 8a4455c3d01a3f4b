package org.casement.plugins;

/**
 * Reports that a plug-in or a command was refused or has failed. The message tells the user why.
 */
public final class PluginException extends Exception {
  private static final long serialVersionUID = 1;

  public PluginException(String message) {
    super(message);
  }

  public PluginException(String message, Throwable cause) {
    super(message, cause);
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }
}
