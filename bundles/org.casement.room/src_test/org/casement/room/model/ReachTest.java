package org.casement.room.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.casement.signaling.Entrance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, '', COMPUTER",
    "LocalHost, '', COMPUTER",
    "[::1], '', COMPUTER",
    "192.168.1.20, '', NETWORK",
    "10.0.0.1, '', NETWORK",
    "172.31.0.1, '', NETWORK",
    "172.32.0.1, '', ANYWHERE",
    "100.101.2.3, '', NETWORK",
    "100.128.2.3, '', ANYWHERE",
    "[fd00:0:0:0:0:0:0:1], '', NETWORK",
    "[2001:db8::1], '', ANYWHERE",
    "relay, '', NETWORK",
    "nas.home.arpa, '', NETWORK",
    "10.example.org, '', ANYWHERE",
    "share.example.org, '', ANYWHERE",
    "10.0.0.1, mqtt:ws://a:b@10.0.0.2:9001, NETWORK",
    "10.0.0.1, mqtt:wss://a:b@broker.example.org/mqtt, MIXED",
    "share.example.org, mqtt:ws://[fd00::1]:9001, NETWORK",
    "10.0.0.1, ably:app.key:room:signature:60:1800000000, MIXED",
    "share.example.org, ably:app.key:room:signature:60:1800000000, ANYWHERE",
    "10.0.0.1, ably:ws://10.0.0.2:80/app.key:room:signature:60:1800000000, NETWORK",
    "share.example.org, wss://relay.example.org/signal, ANYWHERE"
  })
  void aLinkReachesAsFarAsItsAddresses(String host, String via, Reach reach) {
    var entrance = new Entrance(URI.create("http://" + host + ":7420/"), "", via);
    assertThat(Reach.of(entrance)).isEqualTo(reach);
  }
}
