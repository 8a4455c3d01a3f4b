package org.casement.signaling.relay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.web.AddressLimiter;
import org.casement.signaling.web.RoomRegistry;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.junit.jupiter.api.Test;

class HostSocketTest {
  private volatile long now;
  private final AddressLimiter limiter = new AddressLimiter(100, () -> now);
  private final RoomRegistry registry = new RoomRegistry(600);
  private final Queue<Runnable> retries = new ArrayDeque<>();

  /** A host that is connected to the relay, and records which codes it is told are taken. */
  private final class Host {
    final List<String> taken = new ArrayList<>();
    final HostSocket socket;

    Host(String room, String origin) {
      this(new HostSocket(registry, room, new Metrics(), limiter, origin, retries::add));
    }

    Host(HostSocket socket) {
      this.socket = socket;
      socket.onWebSocketOpen(
          (Session)
              Proxy.newProxyInstance(
                  Session.class.getClassLoader(),
                  new Class<?>[] {Session.class},
                  (proxy, method, args) -> {
                    if (method.getName().equals("sendBinary")) {
                      Envelope sent = Envelope.read((ByteBuffer) args[0]).orElseThrow();
                      assertThat(sent.type()).isEqualTo(Envelope.CODE_TAKEN);
                      taken.add(sent.subject());
                    }
                    return null;
                  }));
    }

    void claim(int first, int last) {
      for (int code = first; code <= last; code++) {
        socket.onWebSocketBinary(
            new Envelope(Envelope.ADVERTISE, String.valueOf(code)).toBytes(), Callback.NOOP);
      }
    }
  }

  private void passSeconds(int seconds) {
    for (int i = 0; i < seconds; i++) {
      now += 1_000;
      for (int due = retries.size(); due > 0; due--) {
        retries.remove().run();
      }
    }
  }

  private Optional<String> roomWith(int code) {
    return registry.find("code/" + code).map(found -> found.room);
  }

  @Test
  void aHostCannotProbeForCodesAndItsLastClaimStillTakesEffect() {
    new Host("victim", "192.0.2.2").claim(100_500, 100_500);
    var prober = new Host("prober", "192.0.2.1");

    prober.claim(100_000, 101_000);
    assertThat(retries).hasSize(1);
    passSeconds(5);
    assertThat(registry.keys())
        .filteredOn(key -> key.startsWith("code"))
        .containsExactly("code/100500");

    passSeconds(1);
    assertThat(roomWith(101_000)).contains("prober");
    assertThat(roomWith(100_500)).contains("victim");
    assertThat(prober.taken).isEmpty();
    assertThat(retries).isEmpty();

    var honest = new Host("honest", "192.0.2.3");
    honest.claim(100_500, 100_500);
    assertThat(honest.taken).containsExactly("100500");
  }

  @Test
  void theRealTimerRetriesADeferredClaim() {
    new Host(new HostSocket(registry, "room", new Metrics(), limiter, "192.0.2.1"))
        .claim(100_000, 100_100);

    now = 6_000;

    await().atMost(Duration.ofMinutes(2)).until(() -> roomWith(100_100).isPresent());
  }

  @Test
  void aDeferredClaimEndsWithItsConnection() {
    var host = new Host("room", "192.0.2.1");
    host.claim(100_000, 100_100);

    host.socket.onWebSocketClose(1000, "", Callback.NOOP);
    passSeconds(1);

    assertThat(retries).isEmpty();
    assertThat(registry.keys()).isEmpty();
  }
}
