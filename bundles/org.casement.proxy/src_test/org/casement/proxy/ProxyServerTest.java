package org.casement.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyServerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://p:3128                 | p:3128     |         |
          HTTP://p:3128/                | p:3128     |         |
          p:3128                        | p:3128     |         |
          "p_1"                         | p_1:80     |         |
          http://[::2]:8080             | [::2]:8080 |         |
          http://:@p:1                  | p:1        |         |
          ada:pw@p:1                    | p:1        | ada     | pw
          http://token@p:1              | p:1        | token   | ''
          http://CORP%5Cada:a%40%3A@p:1 | p:1        | CORP\\ada | a@:
          http://a@x.org:/#?@:+ 5%@p:1  | p:1        | a@x.org | /#?@:+ 5%
          http://ada:gr%C3%BCn@p:1      | p:1        | ada     | grün
          """)
  void readsAnAddressAndNeverShowsItsLogin(
      String address, String shown, String user, String password) {
    ProxyServer proxy = ProxyServer.parse(address, Optional.empty(), "x");

    assertThat(proxy).hasToString("proxy " + shown + " from x");
    assertThat(proxy.defect()).isEmpty();
    assertThat(proxy.login())
        .isEqualTo(Optional.ofNullable(user).map(name -> new Login(name, password)));
  }

  @ParameterizedTest
  @CsvSource({
    "socks5h://ada:s3cr3t@p:1080, SOCKS",
    "https://ada:s3cr3t@p:3128, begin its address with http://",
    "http://ada:s3cr3t, no valid address",
    "http://ada:s3cr3t@, no valid address",
    "ada:s3cr3t@p:65536, no valid address",
    "http://p/s3cr3t.pac, no valid address"
  })
  void saysWhyAProxyCannotBeUsed(String address, String defect) {
    ProxyServer proxy = ProxyServer.parse(address, Optional.empty(), "x");

    assertThat(proxy + " " + proxy.defect().orElseThrow())
        .contains(defect)
        .doesNotContain("s3cr3t");
  }
}
