package org.casement.proxy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Reports that a connection through a proxy has failed. It names the proxy, and never its log-in.
 */
public final class ProxyException extends IOException {
  private static final long serialVersionUID = 1;

  private final String predicate;
  private final int status;

  ProxyException(ProxyServer proxy, String fault) {
    this(because(proxy, fault), 0);
  }

  private ProxyException(String predicate, int status) {
    super("The server " + predicate + ".");
    this.predicate = predicate;
    this.status = status;
  }

  /** Returns the cause and its cure, as the rest of a sentence that begins with a server's name. */
  public String predicate() {
    return predicate;
  }

  /** Whether the proxy was willing, but found nothing at the server's address. */
  public boolean isServerDown() {
    return status >= 500;
  }

  static ProxyException unreachable(ProxyServer proxy) {
    return new ProxyException(proxy, "does not answer; check its address, and that it runs");
  }

  /** For a silence that may be the proxy's or the server's. */
  static ProxyException noAnswer(ProxyServer proxy) {
    return new ProxyException(
        "does not answer through the " + proxy + "; check the address of each", 0);
  }

  /**
   * For a proxy's answer other than success.
   *
   * @param challenges the values of its Proxy-Authenticate headers
   */
  static ProxyException refusal(ProxyServer proxy, int status, List<String> challenges, int port) {
    String fault =
        switch (status) {
          // Tinyproxy answers a wrong log-in with 401.
          case 401, 407 -> loginFault(proxy, challenges);
          case 403, 405 ->
              "refuses that server or its port "
                  + port
                  + (port == 443 ? "; " : "; use port 443, ")
                  + "ask the proxy's owner, or list the server in no_proxy";
          default ->
              "gets no connection to it (status %s); check its address, or list it in no_proxy"
                  .formatted(status);
        };
    return new ProxyException(because(proxy, fault), status);
  }

  private static String because(ProxyServer proxy, String fault) {
    return "cannot be reached, because the " + proxy + " " + fault;
  }

  private static String loginFault(ProxyServer proxy, List<String> challenges) {
    if (!challenges.isEmpty()
        && challenges.stream().noneMatch(each -> each.matches("(?i)(.*,)?\\s*basic\\b.*"))) {
      return "wants a log-in by %s, but Casement has only Basic; go through a local proxy that has it"
          .formatted(
              challenges.stream()
                  .map(each -> each.strip().replaceFirst("[^\\w-].*", ""))
                  .collect(Collectors.joining(" or ")));
    }
    return proxy.login().isPresent()
        ? "does not accept the log-in; check the user and password"
        : "needs a log-in; give it under Preferences > Proxy, or as http://USER:PASSWORD@HOST:PORT"
            + " in https_proxy";
  }
}
