package org.casement.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.channels.UnresolvedAddressException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dials through a fake proxy on loopback, with the JDK's real clients. */
class ProxiesTest {
  private static final URI RELAY = URI.create("ws://relay.test:7430/");
  private static final String LOGIN =
      "Proxy-Authorization: " + new Login("ada", "s3cr3t ü").header();
  private static final int TIMEOUT_MILLIS = 30_000;

  private final Map<String, String> settings = new HashMap<>();
  private final List<List<String>> requests = new CopyOnWriteArrayList<>();
  private volatile Function<List<String>, String> answers = request -> head("200 OK");
  private ServerSocket proxy;
  private JvmDefaults defaults;

  @BeforeEach
  void start() throws IOException {
    proxy = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    settings.put("address", "ada:s3cr3t ü@127.0.0.1:" + proxy.getLocalPort());
    defaults = new JvmDefaults(() -> settings, Map.of());
    new Thread(this::serve, "fake-proxy").start();
  }

  @AfterEach
  void stop() throws IOException {
    defaults.restore();
    proxy.close();
  }

  @Test
  void aTunnelLogsInAndLosesNoByteThatFollowsTheAnswer() throws IOException {
    answers = request -> "HTTP/1.0 200 Connection established\r\n\r\nhello";

    try (Socket socket = Proxies.connect(RELAY, TIMEOUT_MILLIS)) {
      assertThat(socket.getInputStream()).hasContent("hello");
    }
    assertThat(requests.get(0)).contains("CONNECT relay.test:7430 HTTP/1.1", LOGIN);
  }

  @Test
  void aWebSocketGivesTheProxyItsLoginButNotTheServersToken() {
    answers = request -> head("403 Forbidden");

    assertThat(webSocketFailure()).isNotNull();
    assertThat(requests.get(0)).contains(LOGIN).noneMatch(line -> line.contains("t0ken"));
  }

  @ParameterizedTest
  @CsvSource({
    "407 No, Basic realm=x, does not accept the log-in",
    "401 No, , does not accept the log-in",
    "407 No, NTLM, wants a log-in by NTLM",
    "403 No, , refuses that server or its port 7430",
    "503 No, , gets no connection to it (status 503)"
  })
  void socketsAndWebSocketsNameTheProxyAndItsRefusal(String status, String challenge, String why) {
    answers =
        request -> head(status + (challenge == null ? "" : "\r\nProxy-Authenticate: " + challenge));

    assertBothFail("proxy 127.0.0.1:" + proxy.getLocalPort() + " from the settings " + why);
    assertThat(requests).as("attempts, since too many may lock an account").hasSize(2);
  }

  @Test
  void aMissingLoginIsToldFromAWrongOne() {
    settings.put("address", "127.0.0.1:" + proxy.getLocalPort());
    answers = request -> head("407 No\r\nProxy-Authenticate: Basic realm=x");

    assertBothFail("needs a log-in");
  }

  @Test
  void aProxyThatIsDownIsNamed() throws IOException {
    // A socket that is bound but does not listen keeps the port from anyone else.
    try (var deaf = new Socket()) {
      deaf.bind(new InetSocketAddress("127.0.0.1", 0));
      settings.put("address", "127.0.0.1:" + deaf.getLocalPort());

      assertBothFail(deaf.getLocalPort() + " from the settings does not answer");
    }
  }

  @Test
  void somethingElseOnTheProxysPortIsNamed() {
    answers = request -> "";

    assertBothFail("does not answer through the proxy 127.0.0.1");
  }

  @Test
  void nothingGoesAroundAProxyThatCannotBeUsed() {
    settings.put("address", "socks5://127.0.0.1:" + proxy.getLocalPort());

    assertBothFail("is a SOCKS proxy");
    assertThat(webSocketFailure()).rootCause().isNotInstanceOf(UnresolvedAddressException.class);
    assertThat(requests).isEmpty();
    assertThat(Proxies.summary().usable()).isFalse();
  }

  @Test
  void aPlainRequestCarriesTheLoginAndHasItsRefusalExplained() throws Exception {
    answers = request -> head("407 No\r\nProxy-Authenticate: Basic realm=x");

    HttpResponse<Void> response =
        HttpClient.newHttpClient()
            .send(
                Proxies.request(URI.create("http://relay.test/health")).build(),
                HttpResponse.BodyHandlers.discarding());

    assertThat(requests.get(0)).contains("GET http://relay.test/health HTTP/1.1", LOGIN);
    assertThat(Proxies.explain(response).orElseThrow()).hasMessageContaining("does not accept");
  }

  @Test
  void aUrlConnectionLogsInToTheProxyButNeverToAServer() throws IOException {
    answers =
        request ->
            request.stream().anyMatch(LOGIN::equalsIgnoreCase)
                ? head("401 No\r\nWWW-Authenticate: Basic realm=x")
                : head("407 No\r\nProxy-Authenticate: Basic realm=x");

    var connection = (HttpURLConnection) URI.create("http://web.test/a").toURL().openConnection();

    assertThat(connection.getResponseCode()).isEqualTo(401);
    assertThat(requests)
        .flatMap(lines -> lines)
        .noneMatch(line -> line.startsWith("Authorization"));
  }

  @ParameterizedTest
  @CsvSource({
    "200, 403, false",
    "404, 403, false",
    "401, 403, false",
    "401, 401, true",
    "407, 403, true"
  })
  void aProbeOfPlainHttpTellsTheProxysRefusalFromTheServers(
      int head, int connect, boolean refused) {
    answers = request -> head((request.get(0).startsWith("HEAD") ? head : connect) + " Status");

    Throwable failure =
        catchThrowable(() -> Proxies.probe(URI.create("http://web.test/a?t0ken"), TIMEOUT_MILLIS));

    assertThat(failure instanceof ProxyException).isEqualTo(refused);
    assertThat(requests.get(0)).contains("HEAD http://web.test:80/ HTTP/1.1");
  }

  private void assertBothFail(String why) {
    assertThat(
            List.of(
                catchThrowableOfType(
                    ProxyException.class, () -> Proxies.connect(RELAY, TIMEOUT_MILLIS)),
                Proxies.explain(RELAY, webSocketFailure()).orElseThrow()))
        .allSatisfy(e -> assertThat(e.predicate()).contains(why).doesNotContain("s3cr3t"));
  }

  private static Throwable webSocketFailure() {
    return catchThrowable(
        () ->
            Proxies.webSocket(HttpClient.newHttpClient(), RELAY)
                .header("Authorization", "Bearer t0ken")
                .buildAsync(RELAY, new WebSocket.Listener() {})
                .join());
  }

  private static String head(String status) {
    return "HTTP/1.1 " + status + "\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";
  }

  private void serve() {
    while (!proxy.isClosed()) {
      try (Socket client = proxy.accept()) {
        var reader = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
        List<String> request = reader.lines().takeWhile(line -> !line.isEmpty()).toList();
        requests.add(request);
        client.getOutputStream().write(answers.apply(request).getBytes(UTF_8));
      } catch (IOException e) {
        // The test has closed the server.
      }
    }
  }
}
