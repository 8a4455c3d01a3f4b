package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewerHandlerTest {
  @ParameterizedTest
  @CsvSource({
    "true,  %23v=1&room=r,               #v=1&room=r",
    "false, %23v=1&amp;room=r,           #v=1&amp;room=r&exposed=1",
    "false, %2523v%253D1%2526room%253Dr, #v%253D1%2526room%253Dr&exposed=1",
    "true,  %23v=1&via=ws://a/b%2Fc,     #v=1&via=ws://a/b%2Fc",
    "true,  123456%23name=A,             123456#name=A",
    "true,  viewer.js,",
    "true,  a%23b,"
  })
  void aLinkWhoseHashWasEscapedIsRedirectedAndARelaySaysThatItHasSeenIt(
      boolean isHost, String target, String repaired) throws Exception {
    ViewerHandler pages =
        isHost
            ? ViewerHandler.ofHost(name -> Optional.empty())
            : ViewerHandler.ofRelay(name -> Optional.empty());
    try (var server =
        new WebServer("/meet", Optional.empty(), Optional.empty(), 10, sockets -> {}, pages)) {
      server.bind("127.0.0.1", 0);
      server.start();
      String base = "http://127.0.0.1:" + server.port() + "/meet/";
      HttpResponse<Void> response =
          HttpClient.newHttpClient()
              .send(
                  HttpRequest.newBuilder(URI.create(base + target)).build(),
                  HttpResponse.BodyHandlers.discarding());
      assertThat(response.statusCode()).isEqualTo(repaired == null ? 404 : 302);
      // Java drops the empty segment of "//", which a browser keeps.
      URI asBrowserSeesIt = URI.create(base + target.replace("//", "/_/"));
      assertThat(response.headers().firstValue("Location").map(asBrowserSeesIt::resolve))
          .isEqualTo(Optional.ofNullable(repaired).map(end -> URI.create(base + end)));
    }
  }
}
