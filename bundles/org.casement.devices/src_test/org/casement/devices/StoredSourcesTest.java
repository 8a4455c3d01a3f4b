package org.casement.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.casement.capture.CaptureException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredSourcesTest {
  private final StoredSources sources =
      new StoredSources(
          new FakeFinder(List.of("screen:0", "region:1,1,9,9", "window:7", "camera:0", "camera:1")),
          List.of());

  private static Device storedWith(String source) {
    return new Device(FakeDesk.passOf("g1"), "Tablet", source, "", Instant.EPOCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"screen:0", "window:7", "camera:1"})
  void aChosenSourceIsStoredWithItsStableId(String id) throws CaptureException {
    assertThat(sources.assign(storedWith(""), id, List.of()))
        .isEqualTo(storedWith("").withSource(id, FakeFinder.listed(id).stableId()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"screen:5", "region:0,0,1,1", "window:8", "camera:2"})
  void aPositionalIdWithoutAnIdentityIsRefused(String id) {
    assertThatThrownBy(() -> sources.assign(storedWith(""), id, List.of()))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"second-screen:800x600", "slides:talk"})
  void anyOtherIdIsItsOwnStableId(String id) throws CaptureException {
    assertThat(sources.assign(storedWith(""), id, List.of()).stableSource()).isEqualTo(id);
    assertThat(sources.migrate(storedWith(id)).stableSource()).isEqualTo(id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"screen:0", "region:1,1,9,9"})
  void aPlainIdIsMigratedWhileThereIsOneMonitor(String id) throws CaptureException {
    assertThat(sources.migrate(storedWith(id)).stableSource())
        .isEqualTo(FakeFinder.listed(id).stableId());
  }

  @ParameterizedTest
  @ValueSource(strings = {"window:7", "camera:0"})
  void aPlainIdOfAWindowOrOfOneOfSeveralCamerasIsNotMigrated(String id) {
    assertThatThrownBy(() -> sources.migrate(storedWith(id)))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining("choose it again");
  }
}
