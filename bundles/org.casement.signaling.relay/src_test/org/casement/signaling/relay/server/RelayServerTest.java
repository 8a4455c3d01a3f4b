package org.casement.signaling.relay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.signaling.IceServers;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.relay.protocol.Welcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelayServerTest {
  private static final TurnAccess TURN =
      new TurnAccess(List.of("stun:t", "turn:t"), "hush", Duration.ofMillis(300));
  private static final int CLIENTS = 4;
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final HttpClient http = HttpClient.newHttpClient();
  private final List<Integer> closeCodes = new CopyOnWriteArrayList<>();
  private RelayServer relay;
  private long now;

  @BeforeEach
  void start() throws Exception {
    var options = new RelayOptions("127.0.0.1", 0, "/", "", "", "", false, 600);
    relay = new RelayServer(options, Optional.empty(), port -> TURN, name -> Optional.empty());
  }

  @AfterEach
  void stop() {
    relay.close();
  }

  private HttpResponse<String> get(String path) {
    var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + relay.port() + path));
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  private void connect() {
    var listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
            closeCodes.add(code);
            return null;
          }
        };
    http.newWebSocketBuilder()
        .buildAsync(URI.create("ws://127.0.0.1:" + relay.port() + "/lobby?id=team"), listener)
        .join();
  }

  /** Connects as a host, and returns the list to which its welcomes are added. */
  private List<Welcome> host(String accepts) {
    List<Welcome> welcomes = new CopyOnWriteArrayList<>();
    var listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer bytes, boolean last) {
            welcomes.add(Welcome.read(Envelope.read(bytes).orElseThrow().body()).orElseThrow());
            socket.request(1);
            return null;
          }
        };
    http.newWebSocketBuilder()
        .header(Envelope.ROOM_SECRET_HEADER, accepts)
        .header(Welcome.HEADER, accepts)
        .buildAsync(URI.create("ws://127.0.0.1:" + relay.port() + "/host"), listener)
        .join();
    return welcomes;
  }

  @Test
  void onlyAHostThatAsksGetsCredentialsAndTheyAreRenewed() {
    List<Welcome> older = host("something-else");
    List<Welcome> newer = host("later, welcome");
    await()
        .atMost(TIMEOUT)
        .until(() -> newer.stream().map(each -> each.ice().user()).distinct().count() > 1);

    IceServers first = newer.get(0).ice();
    String[] user = first.user().split(":");
    assertThat(first)
        .isEqualTo(
            IceServers.expiring(
                TURN.urls(), "hush", user[1], Instant.ofEpochSecond(Long.parseLong(user[0]))));
    assertThat(newer).allMatch(each -> each.ice().user().endsWith(user[1]));
    assertThat(older).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"10000, 20", "20, 5", "0, 0"})
  void drainingClosesOneClientAtATimeAndShowsInTheHealth(long allowedMillis, long gapMillis) {
    for (int i = 0; i < CLIENTS; i++) {
      connect();
    }
    await()
        .atMost(TIMEOUT)
        .until(() -> get("/metrics").body().contains("casement_relay_connections " + CLIENTS));
    assertThat(get("/health").body()).contains("\"status\":\"ok\"");
    List<Duration> pauses = new ArrayList<>();

    relay.drain(
        Duration.ofMillis(allowedMillis),
        () -> now,
        nanos -> {
          now += nanos;
          pauses.add(Duration.ofNanos(nanos));
          await().atMost(TIMEOUT).until(() -> closeCodes.size() >= pauses.size());
          HttpResponse<String> health = get("/health");
          assertThat(health.statusCode()).isEqualTo(503);
          assertThat(health.body()).contains("\"status\":\"draining\"");
          assertThat(closeCodes).hasSameSizeAs(pauses);
        });

    assertThat(pauses).hasSize(CLIENTS).containsOnly(Duration.ofMillis(gapMillis));
    assertThat(closeCodes).containsOnly(1012);
  }
}
