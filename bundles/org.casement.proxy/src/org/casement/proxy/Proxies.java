package org.casement.proxy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/**
 * Dials out through the user's proxy, if there is one for the server. Thread-safe.
 *
 * <p>An {@link HttpClient} finds the proxy by itself, through {@link JvmDefaults}. Its log-in is
 * added here as a header. With an {@link java.net.Authenticator} instead, Java 17 would drop the
 * caller's own Authorization header, and turn a server's 401 into an error without a status.
 */
public final class Proxies {
  /** What the doctor says about the proxy. */
  public record Summary(boolean usable, String sentence) {}

  private static final String LOGIN_HEADER = "Proxy-Authorization";
  private static final Target ANY_SERVER = new Target("example.org", 443, true);

  /** HttpClient reports the status of a refused CONNECT only in its message. */
  private static final Pattern TUNNEL_FAILED = Pattern.compile("Tunnel failed, got: (\\d{3})");

  private static final Set<Integer> PROXY_STATUSES = Set.of(401, 403, 407, 500, 502, 504);

  private static volatile Supplier<ProxyRules> rules = () -> ProxyRules.NONE;

  private Proxies() {}

  /** Returns a builder for a WebSocket to this URL, with the proxy's log-in. */
  public static WebSocket.Builder webSocket(HttpClient http, URI url) {
    WebSocket.Builder builder = http.newWebSocketBuilder();
    choose(url)
        .flatMap(ProxyServer::login)
        .ifPresent(login -> builder.header(LOGIN_HEADER, login.header()));
    return builder;
  }

  /** Returns a builder for a request to this URL, with the proxy's log-in. */
  public static HttpRequest.Builder request(URI url) {
    HttpRequest.Builder builder = HttpRequest.newBuilder(url);
    choose(url)
        .flatMap(ProxyServer::login)
        .ifPresent(login -> builder.header(LOGIN_HEADER, login.header()));
    return builder;
  }

  /**
   * Opens a TCP connection to the URL's host and port. It does not start TLS.
   *
   * @throws ProxyException for any failure, if there is a proxy
   */
  public static Socket connect(URI url, int timeoutMillis) throws IOException {
    Target target = Target.of(url);
    Optional<ProxyServer> proxy = choose(url);
    if (proxy.isPresent()) {
      return ProxyConnection.tunnel(proxy.get(), target, timeoutMillis);
    }
    var socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(target.host(), target.port()), timeoutMillis);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  /**
   * Tries the proxy before a download by {@link java.net.URLConnection}, which would repeat a wrong
   * log-in twenty times, and then not say what is wrong.
   *
   * @throws ProxyException if the proxy is in the way
   */
  public static void probe(URI url, int timeoutMillis) throws IOException {
    Optional<ProxyServer> proxy = choose(url);
    if (proxy.isPresent()) {
      ProxyConnection.probe(proxy.get(), Target.of(url), timeoutMillis);
    }
  }

  /**
   * Explains an {@link HttpClient}'s failure to reach this URL. Empty if there is no proxy, or if
   * the server has answered.
   */
  public static Optional<ProxyException> explain(URI url, Throwable failure) {
    return choose(url).flatMap(proxy -> explain(proxy, Target.of(url).port(), failure));
  }

  /**
   * Explains a response that has come from the proxy. Use it only for a route on which the server
   * itself reports no errors, since for plain HTTP the two cannot be told apart.
   */
  public static Optional<ProxyException> explain(HttpResponse<?> response) {
    Target target = Target.of(response.uri());
    int status = response.statusCode();
    return status == 407 || (!target.tls() && PROXY_STATUSES.contains(status))
        ? choose(response.uri()).map(proxy -> refusal(proxy, response, target.port()))
        : Optional.empty();
  }

  /** Returns a phrase such as " through the proxy HOST:PORT from https_proxy", or else nothing. */
  public static String through(URI url) {
    return choose(url).map(proxy -> " through the " + proxy).orElse("");
  }

  public static boolean isProxied(URI url) {
    return choose(url).isPresent();
  }

  /** Whether the URL's host is a private address or a local name, which a proxy may not reach. */
  public static boolean isPrivate(URI url) {
    return HostList.PRIVATE.contains(Target.of(url));
  }

  /** Describes the proxy for a typical server on the internet. It connects to neither. */
  public static Summary summary() {
    ProxyRules now = rules.get();
    ProxyServer proxy = now.proxyFor(ANY_SERVER).orElse(null);
    if (proxy == null) {
      return new Summary(true, "No proxy is in use.");
    }
    if (proxy.defect().isPresent()) {
      return new Summary(false, "The " + proxy + " " + proxy.defect().get() + ".");
    }
    List<String> bypass = now.bypass().entries();
    return new Summary(
        true,
        "Servers are reached through the "
            + proxy
            + (proxy.login().isPresent() ? ", with a log-in" : "")
            + (bypass.isEmpty() ? "" : ", except for " + String.join(", ", bypass))
            + ".");
  }

  static void use(Supplier<ProxyRules> next) {
    rules = next;
  }

  /** Java also asks about every plain socket, with the scheme "socket". Those go directly. */
  static Optional<ProxyServer> choose(URI url) {
    return String.valueOf(url.getScheme()).matches("(?i)(http|ws|mqtt)s?")
        ? rules.get().choose(Target.of(url))
        : Optional.empty();
  }

  private static Optional<ProxyException> explain(ProxyServer proxy, int port, Throwable failure) {
    if (proxy.defect().isPresent()) {
      return proxy.defect().map(defect -> new ProxyException(proxy, defect));
    }
    boolean silent = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Matcher refused = TUNNEL_FAILED.matcher(String.valueOf(cause.getMessage()));
      if (cause instanceof ProxyException explained) {
        return Optional.of(explained);
      } else if (cause instanceof WebSocketHandshakeException handshake) {
        return Optional.of(handshake.getResponse())
            .filter(response -> response.statusCode() == 407)
            .map(response -> refusal(proxy, response, port));
      } else if (refused.matches()) {
        int status = Integer.parseInt(refused.group(1));
        return Optional.of(ProxyException.refusal(proxy, status, List.of(), port));
      } else if (cause instanceof SSLException) {
        return Optional.empty();
      } else if (cause instanceof ConnectException && !silent) {
        // HttpClient also gives one as the cause of a timeout, even if the proxy had answered.
        return Optional.of(ProxyException.unreachable(proxy));
      }
      silent |= cause instanceof IOException || cause instanceof TimeoutException;
    }
    return silent ? Optional.of(ProxyException.noAnswer(proxy)) : Optional.empty();
  }

  private static ProxyException refusal(ProxyServer proxy, HttpResponse<?> response, int port) {
    return ProxyException.refusal(
        proxy, response.statusCode(), response.headers().allValues("Proxy-Authenticate"), port);
  }
}
