package org.casement.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostListTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          *                        => wss://example.org      => true
          *                        => ws://[2001:db8::1]:7   => true
          ''                       => wss://example.org      => false
          example.org              => wss://EXAMPLE.org.     => true
          Example.ORG.             => wss://a.b.example.org  => true
          example.org              => wss://badexample.org   => false
          example.org              => wss://example.org.evil => false
          example.org              => wss://examplexorg      => false
          .example.org             => wss://example.org      => true
          .example.org             => wss://a.example.org    => true
          *.example.org            => wss://a.example.org    => true
          *.example.org            => wss://badexample.org   => false
          relay-*.example.org      => wss://relay-1.example.org => true
          a.org, b.org;c.org d.org => wss://c.org            => true
          "a.org,b.org"            => wss://a.org            => true
          https://example.org/     => wss://example.org      => true
          my_broker                => mqtt://my_broker:1883  => true
          example.org:443          => wss://example.org      => true
          example.org:443          => ws://example.org       => false
          10.1.2.3                 => ws://10.1.2.3:7430     => true
          10.1.2.3:7430            => ws://10.1.2.3:7431     => false
          1.2.3                    => ws://10.1.2.3          => false
          10.*                     => ws://10.1.2.3          => true
          10.*                     => ws://192.168.10.1      => false
          172.16.0.0/12            => ws://172.31.255.255    => true
          172.16.0.0/12            => ws://172.32.0.0        => false
          0.0.0.0/0                => ws://203.0.113.5       => true
          0.0.0.0/0                => ws://[2001:db8::1]     => false
          10.0.0.0/8               => ws://example.org       => false
          10.0.0.0/33              => ws://10.0.0.0          => false
          2001:db8::1              => ws://[2001:DB8:0::1]:7 => true
          [2001:db8::1]:7          => ws://[2001:db8::1]:7   => true
          [2001:db8::1]:7          => ws://[2001:db8::1]:8   => false
          2001:db8::/32            => ws://[2001:db8:5::1]   => true
          2001:db8::/32            => ws://[2001:db9::1]     => false
          <local>                  => ws://intranet          => true
          <local>                  => ws://example.org       => false
          <local>                  => ws://[2001:db8::1]     => false
          ., :::, 300.1.1.1, (, /  => ws://10.1.2.3          => false
          ., :::, 300.1.1.1, (, /  => ws://example.org       => false
          """)
  void matchesWhatPeopleWriteInNoProxy(String list, URI url, boolean expected) {
    assertThat(HostList.parse(list).contains(Target.of(url))).isEqualTo(expected);
  }
}
