package org.casement.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** A user and password for HTTP's Basic scheme. */
public record Login(String user, String password) {
  /** Reads the {@code USER[:PASSWORD]} of a URL. */
  public static Login parse(String userInfo) {
    String[] halves = userInfo.split(":", 2);
    return new Login(
        PercentEncoding.decode(halves[0]),
        halves.length > 1 ? PercentEncoding.decode(halves[1]) : "");
  }

  /** Returns the value of an Authorization or Proxy-Authorization header. */
  public String header() {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "a log-in";
  }
}
