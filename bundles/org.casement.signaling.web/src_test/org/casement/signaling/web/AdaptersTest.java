package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.casement.signaling.web.Adapters.Adapter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptersTest {
  /** An adapter is name=address, with a star if it has the default route. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "default route first,  eth0=10.0.0.2;wlan0*=10.0.1.2,                       wlan0;eth0",
    "containers last,      docker0=172.17.0.1;br-0123456789ab=172.18.0.1;wlan0=10.0.1.2,"
        + " wlan0;br-0123456789ab;docker0",
    "VPN after the LAN,    tun0*=10.8.0.2;virbr0=192.168.122.1;wlp2s0=10.0.1.2,  wlp2s0;tun0;virbr0",
    "Windows names,        Hyper-V Virtual Ethernet=172.20.0.1;Wi-Fi 6=10.0.1.2,"
        + " Wi-Fi 6;Hyper-V Virtual Ethernet",
    "inside a container,   eth1=10.0.0.2;veth0*=10.0.1.2,                       veth0;eth1",
    "self-assigned later,  eth0=169.254.3.4;wlan0=10.0.1.2,                     wlan0;eth0",
    "IPv4 before IPv6,     eth0*=[2001:db8::1];wlan0=10.0.1.2,                  wlan0;eth0"
  })
  void ranks(String name, String adapters, String expected) {
    List<Adapter> found =
        Arrays.stream(adapters.split(";"))
            .map(text -> text.split("="))
            .map(a -> new Adapter(a[0].replace("*", ""), a[1], a[0].endsWith("*"), false))
            .toList();

    assertThat(Adapters.bestFirst(found)).map(Adapter::name).containsExactly(expected.split(";"));
  }

  @Test
  void fallsBackToLoopback() {
    assertThat(Adapters.bestFirst(List.of())).map(Adapter::host).containsExactly("127.0.0.1");
  }

  @Test
  void theDefaultRouteWithTheLowestMetricCounts() {
    String table =
        """
        Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT
        tun0\t00000000\t0100080A\t0003\t0\t0\t0\t00000080\t0\t0\t0
        wlan0\t00000000\t0101A8C0\t0003\t0\t0\t600\t00000000\t0\t0\t0
        eth0\t00000000\t0100A8C0\t0003\t0\t0\t100\t00000000\t0\t0\t0
        """;

    assertThat(DefaultRoute.inTable(table.lines().toList())).isEqualTo("eth0");
  }
}
