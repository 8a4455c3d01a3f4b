package org.casement.signaling;

import java.util.List;

/**
 * The browser half of a signaling backend: an ES module with which the viewer connects. Register
 * one as an OSGi service. The host or relay then serves it beside the viewer, and {@code casement
 * viewer --export} copies it. docs/plugins.md has the interface that the module implements.
 *
 * <p>Casement calls it from any thread, and the calls must return at once.
 *
 * @since 1.2
 */
public interface BrowserModule {
  /**
   * Returns the part before the first colon of each {@link Entrance#via} that the module dials. It
   * is a lower-case letter, followed by lower-case letters and digits.
   */
  String scheme();

  /**
   * Returns the module's source in UTF-8. It is one file, which imports nothing. Casement calls
   * this once.
   */
  byte[] script();

  /**
   * Returns the origins to which the module sends HTTP requests, such as {@code
   * https://*.example.com:8443}. They are added to the viewer's Content-Security-Policy, which
   * already allows every WebSocket. Casement calls this for every request, so the list may change.
   */
  default List<String> origins() {
    return List.of();
  }
}
