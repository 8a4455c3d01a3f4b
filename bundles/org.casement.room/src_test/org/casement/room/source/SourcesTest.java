package org.casement.room.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.capture.SourceInfo;
import org.casement.room.loop.ProviderCalls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  @Test
  void theBestProviderThatWorksServesAScheme() throws Exception {
    var sources = new Sources();
    var portable = new FakeProvider("portable");
    var fast = new FakeProvider("fast");
    sources.addProvider(portable, Map.of());
    sources.addProvider(fast, Map.of("service.ranking", 10));
    assertThat(sources.list()).map(SourceInfo::title).containsExactly("fast");

    fast.works = false;
    assertThat(sources.list()).map(SourceInfo::title).containsExactly("portable");
    assertThat(sources.open("fake:good", () -> {}).info().title()).isEqualTo("portable");

    portable.works = false;
    assertThatThrownBy(sources::list).hasMessage("fast cannot work here.");
  }

  @Test
  void theProviderThatTheUserPicksServesWhileItWorks() throws Exception {
    var sources = new Sources();
    var portable = new FakeProvider("portable") {};
    sources.addProvider(portable, Map.of());
    assertThat(sources.choices()).isEmpty();
    sources.addProvider(new FakeProvider("fast"), Map.of("service.ranking", 10));
    ProviderChoice choice = sources.choices().get(0);

    String setting = choice.pick(choice.providers().get(1), "other=kept junk");
    sources.setPicks(() -> setting);
    assertThat(setting).startsWith("other=kept fake=");
    assertThat(sources.list()).map(SourceInfo::title).containsExactly("portable");
    assertThat(sources.open("fake:good", () -> {}).info().title()).isEqualTo("portable");
    assertThat(sources.choices().get(0).providers()).startsWith(choice.providers().get(1));

    portable.works = false;
    assertThat(sources.open("fake:good", () -> {}).info().title()).isEqualTo("fast");
    assertThat(sources.choices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"fake:good, only, fake:good", "fake:good, another,", "fake:other, only,"})
  void anotherProvidersSourceIsMatchedOnlyBeyondDoubt(String id, String title, String counterpart)
      throws Exception {
    var sources = new Sources();
    sources.addProvider(new FakeProvider("only"), Map.of());

    for (String identity : new String[] {"", "serial 7"}) {
      assertThat(
              sources.counterpartOf(new SourceInfo(id, title, 1, 1, true, identity)).orElse(null))
          .isEqualTo(counterpart);
    }
  }

  @Test
  void aProviderThatIsSlowToStartIsNotPassedOver() throws Exception {
    var sources = new Sources();
    var exact = new FakeProvider("exact");
    long seconds = ProviderCalls.SHORT_TIMEOUT.toSeconds() + 1;
    exact.ready = new CompletableFuture<>().completeOnTimeout(true, seconds, TimeUnit.SECONDS);
    sources.addProvider(new FakeProvider("portable"), Map.of());
    sources.addProvider(exact, Map.of("service.ranking", 10));

    assertThat(sources.open("fake:good", () -> {}).info().title()).isEqualTo("exact");
  }
}
