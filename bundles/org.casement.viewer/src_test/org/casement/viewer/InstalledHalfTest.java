package org.casement.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.casement.signaling.BrowserModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstalledHalfTest {
  private record Plugin(String scheme, List<String> origins, Supplier<byte[]> source)
      implements BrowserModule {
    @Override
    public byte[] script() {
      return source.get();
    }
  }

  private static InstalledHalf installed(BrowserModule module) {
    return new InstalledHalf("test", () -> module, Duration.ofMinutes(1));
  }

  private static InstalledHalf installed(String scheme, String origin) {
    return installed(new Plugin(scheme, List.of(origin), () -> new byte[1]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"https://a.test", "http://10.0.0.1:81", "https://*.a-b.test:8443", "wss://host"})
  void anOriginIsTaken(String origin) {
    assertThat(installed("a1", origin).read().orElseThrow().origins()).containsExactly(origin);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "*",
        "https:",
        "https://*",
        "https://*.com",
        "https://a.test:*",
        "https://a.*.test",
        "a.test",
        "data:",
        "'self'",
        "https://a.test/",
        "https://u@a.test",
        "https://a.test *",
        "https://a.test; script-src *",
        "https://a.test,b",
        "https://a.test\n",
        "https://a.test\">"
      })
  void anythingElseLeavesTheModuleOut(String origin) {
    assertThat(installed("a", origin).read()).isEmpty();
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"", "A", "1a", "a-b", "a:", "../a", "a\"", "a\n", "ws", "wss", "https"})
  void soDoesABadScheme(String scheme) {
    assertThat(installed(scheme, "https://a.test").read()).isEmpty();
  }

  @Test
  void soDoesAFault() {
    Supplier<byte[]> throwing =
        () -> {
          throw new NoClassDefFoundError();
        };
    assertThat(installed(new Plugin("a", List.of(), throwing)).read()).isEmpty();
    assertThat(installed(new Plugin("a", List.of(), () -> null)).read()).isEmpty();
    assertThat(installed(new Plugin("a", null, () -> new byte[1])).read()).isEmpty();
    assertThat(installed(null).read()).isEmpty();
  }

  @Test
  void theScriptIsReadOnceAndTheOriginsEachTime() {
    var reads = new AtomicInteger();
    var origins = new ArrayList<String>();
    InstalledHalf half =
        installed(new Plugin("a", origins, () -> new byte[reads.incrementAndGet()]));
    assertThat(half.read().orElseThrow().origins()).isEmpty();
    origins.add("https://a.test");
    assertThat(half.read().orElseThrow().origins()).containsExactly("https://a.test");
    assertThat(reads).hasValue(1);
  }

  @Test
  void aModuleThatHangsIsLeftOutUntilItAnswers() {
    var script = new CompletableFuture<byte[]>();
    var half =
        new InstalledHalf(
            "test", () -> new Plugin("a", List.of(), script::join), Duration.ofMillis(50));
    assertThat(half.read()).isEmpty();
    script.complete(new byte[1]);
    await().until(() -> half.read().isPresent());
  }
}
