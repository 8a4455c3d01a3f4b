package org.casement.plugins.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.casement.concurrent.Threads;
import org.casement.plugins.PluginException;
import org.casement.plugins.store.PluginVersion;
import org.casement.plugins.store.ScratchFolder;
import org.casement.plugins.store.TestJars;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Downloads jars and zips from a web server on loopback that asks for a log-in. */
class FetcherTest {
  private static final String AUTHORIZATION =
      "Authorization: Basic " + Base64.getEncoder().encodeToString("ada:right".getBytes(UTF_8));

  @TempDir Path data;
  private final List<Double> progress = new ArrayList<>();
  private ServerSocket server;

  @BeforeEach
  void start() throws IOException {
    server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    byte[] jar = TestJars.of("Bundle-SymbolicName: a");
    Threads.create("test-web-server", () -> serve(jar)).start();
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private void serve(byte[] jar) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        var reader = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
        List<String> request = reader.lines().takeWhile(line -> !line.isEmpty()).toList();
        String head =
            "HTTP/1.1 %s\r\nConnection: close\r\nContent-Length: %s\r\n\r\n"
                .formatted(statusOf(request), jar.length);
        client.getOutputStream().write((head + new String(jar, ISO_8859_1)).getBytes(ISO_8859_1));
      } catch (IOException e) {
        // The test has closed the server, or the client has stopped reading.
      }
    }
  }

  private static String statusOf(List<String> request) {
    if (request.get(0).startsWith("GET /broken")) {
      return "500 Internal Server Error";
    }
    if (!request.contains(AUTHORIZATION)) {
      return "401 Unauthorized\r\nWWW-Authenticate: Basic realm=\"plug-ins\"";
    }
    return request.get(0).startsWith("GET /a.jar") ? "200 OK" : "404 Not Found";
  }

  private List<PluginVersion> fetch(String url) throws PluginException {
    // Only a p2 repository needs the bundle context.
    return new Fetcher(null, new ScratchFolder(data), List::of)
        .fetch(
            Location.parse(url.replace("HOST", "127.0.0.1:" + server.getLocalPort())),
            progress::add);
  }

  @Test
  void theLogInOfAUrlIsUsed() throws Exception {
    assertThat(fetch("http://ada:right@HOST/a.jar")).map(PluginVersion::id).containsExactly("a");
    assertThat(progress).isSorted().endsWith(1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "http://ada:s3cr3t@HOST/a.jar, does not accept the log-in",
    "http://ada:s3cr3t@HOST/site.zip, does not accept the log-in",
    "http://HOST/a.jar?token=s3cr3t, needs a log-in",
    "http://ada:s3cr3t@HOST/broken.jar?token=s3cr3t, code: 500",
    "http://ada:right@HOST/b.jar?token=s3cr3t, There is nothing at",
    "http://ada:s3cr3t@HOST/a.jar?token=s3cr3t^, is neither a path nor a URL"
  })
  void aRefusalGivesTheCauseAndNoSecret(String url, String cause) {
    assertThatThrownBy(() -> fetch(url))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("s3cr3t")
        .hasNoCause();
  }
}
