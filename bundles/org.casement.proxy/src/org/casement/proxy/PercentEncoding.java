package org.casement.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** Reads the log-ins and options in URLs that people type. */
public final class PercentEncoding {
  private PercentEncoding() {}

  /** Decodes leniently: a plus, or a percent sign that starts no escape, stays as it is. */
  public static String decode(String text) {
    return URLDecoder.decode(
        text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }
}
