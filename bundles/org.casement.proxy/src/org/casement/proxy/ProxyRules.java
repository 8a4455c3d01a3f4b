package org.casement.proxy;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chooses the proxy for a server: by the settings, or else the environment, or else the system.
 *
 * @param system gives the desktop's proxies for a URL, best first
 */
record ProxyRules(
    Map<String, String> settings,
    Map<String, String> environment,
    Function<URI, List<Proxy>> system) {
  static final ProxyRules NONE = new ProxyRules(Map.of(), Map.of(), url -> List.of());

  Optional<ProxyServer> choose(Target target) {
    return HostList.LOOPBACK.contains(target) || bypass().contains(target)
        ? Optional.empty()
        : proxyFor(target);
  }

  /** Like {@link #choose}, but without the exceptions in {@link #bypass}. */
  Optional<ProxyServer> proxyFor(Target target) {
    String address = setting("address").strip();
    if (address.equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    return address.isEmpty()
        ? fromEnvironment(target).or(() -> fromSystem(target))
        : Optional.of(server(address, "the settings"));
  }

  HostList bypass() {
    return HostList.parse(
        setting("bypass") + "," + firstSet("no_proxy").map(environment::get).orElse(""));
  }

  /** Like a browser's WebSockets, a connection takes the other scheme's proxy if need be. */
  private Optional<ProxyServer> fromEnvironment(Target target) {
    return firstSet(
            target.tls() ? "https_proxy" : "http_proxy",
            target.tls() ? "http_proxy" : "https_proxy",
            "all_proxy")
        .map(name -> server(environment.getOrDefault(name, ""), name));
  }

  private Optional<ProxyServer> fromSystem(Target target) {
    List<Proxy> proxies = system.apply(target.url());
    if (proxies.isEmpty() || !(proxies.get(0).address() instanceof InetSocketAddress address)) {
      return Optional.empty();
    }
    return Optional.of(
        new ProxyServer(
            proxies.get(0).type() == Proxy.Type.HTTP ? "http" : "socks",
            address.getHostString(),
            address.getPort(),
            login(),
            "the system's settings"));
  }

  private ProxyServer server(String address, String source) {
    return ProxyServer.parse(address, login(), source);
  }

  private Optional<Login> login() {
    return setting("user").isEmpty()
        ? Optional.empty()
        : Optional.of(new Login(setting("user"), setting("password")));
  }

  /** Returns the name of the first variable that has a value, in lower or in upper case. */
  private Optional<String> firstSet(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
        .filter(name -> !environment.getOrDefault(name, "").isBlank())
        .findFirst();
  }

  private String setting(String key) {
    return settings.getOrDefault(key, "");
  }

  /** The settings and the environment hold passwords. */
  @Override
  public String toString() {
    return "ProxyRules";
  }
}
