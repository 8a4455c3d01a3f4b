package org.casement.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          https_proxy=s http_proxy=h | wss://x.org        | s:80 from https_proxy
          https_proxy=s http_proxy=h | https://x.org      | s:80 from https_proxy
          https_proxy=s http_proxy=h | mqtts://x.org:8883 | s:80 from https_proxy
          https_proxy=s http_proxy=h | ws://x.org         | h:80 from http_proxy
          https_proxy=s http_proxy=h | mqtt://x.org:1883  | h:80 from http_proxy
          http_proxy=h               | wss://x.org        | h:80 from http_proxy
          HTTPS_PROXY=s              | ws://x.org         | s:80 from HTTPS_PROXY
          http_proxy=h HTTP_PROXY=u  | ws://x.org         | h:80 from http_proxy
          http_proxy= HTTP_PROXY=u   | ws://x.org         | u:80 from HTTP_PROXY
          ALL_PROXY=a                | wss://x.org        | a:80 from ALL_PROXY
          all_proxy=socks://a http_proxy=h | wss://x.org  | h:80 from http_proxy
          http_proxy=h               | ws://10.0.0.1      | h:80 from http_proxy
          http_proxy=h               | ws://localhost:7   |
          http_proxy=h               | ws://a.localhost   |
          http_proxy=h               | ws://127.1.2.3     |
          http_proxy=h               | ws://[::1]:7       |
          http_proxy=h NO_PROXY=x.org | ws://x.org        |
          http_proxy=h no_proxy=y.org | ws://x.org        | h:80 from http_proxy
          http_proxy=h bypass=x.org no_proxy=y.org | ws://x.org |
          http_proxy=h address=c:1   | ws://x.org         | c:1 from the settings
          http_proxy=h address=None  | ws://x.org         |
          other=1                    | ws://x.org         |
          other=1                    | wss://far.org      | desktop:8080 from the system's settings
          http_proxy=h               | wss://far.org      | h:80 from http_proxy
          no_proxy=far.org           | wss://far.org      |
          address=none               | wss://far.org      |
          """)
  void choosesBySettingsThenEnvironmentThenSystem(String values, URI url, String expected) {
    assertThat(choose(values, url).map(ProxyServer::toString))
        .isEqualTo(Optional.ofNullable(expected).map("proxy "::concat));
  }

  @ParameterizedTest
  @CsvSource({
    "user=ada password=%41, ada, %41",
    "user=ada password=pw http_proxy=h, ada, pw",
    "user=ada password=pw http_proxy=bob:own@h, bob, own"
  })
  void theStoredLoginServesAnyProxyWithoutItsOwn(String values, String user, String password) {
    assertThat(choose(values, URI.create("wss://far.org")).flatMap(ProxyServer::login))
        .contains(new Login(user, password));
  }

  @Test
  void theSystemsSocksProxyIsNotSilentlyBypassed() {
    var socks = new Proxy(Proxy.Type.SOCKS, InetSocketAddress.createUnresolved("s", 1080));
    var rules = new ProxyRules(Map.of(), Map.of(), url -> List.of(socks));

    assertThat(rules.choose(new Target("x.org", 443, true)).flatMap(ProxyServer::defect))
        .hasValueSatisfying(defect -> assertThat(defect).contains("SOCKS"));
  }

  /** The settings and the variables have different names, so one map serves as both. */
  private static Optional<ProxyServer> choose(String values, URI url) {
    Map<String, String> all =
        Arrays.stream(values.split(" "))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    var desktop = new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved("desktop", 8080));
    return new ProxyRules(
            all,
            all,
            asked ->
                List.of(asked.toString().equals("https://far.org:443/") ? desktop : Proxy.NO_PROXY))
        .choose(Target.of(url));
  }
}
