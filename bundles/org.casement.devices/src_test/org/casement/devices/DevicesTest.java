package org.casement.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DevicesTest {
  private static final Device TABLET =
      new Device(FakeDesk.passOf("g1"), "Tablet", "screen:1", "screen:1@abc", Instant.EPOCH);

  private final FakeStore store = new FakeStore();
  private final Devices devices = new Devices(store);

  private void editFile(String from, String to) {
    assertThat(store.file.orElseThrow()).contains(from);
    store.file = store.file.map(text -> text.replace(from, to));
  }

  @Test
  void readsTheFirstReleasesFile() throws IOException {
    store.file =
        Optional.of(
            Files.readString(
                Path.of(
                    System.getProperty("casement.root"),
                    "releng/fixtures/version-1/data/devices.json")));

    assertThat(devices.list()).map(Device::id).containsExactly("E75P6ury");
  }

  @Test
  void puttingADeviceAgainReplacesItAndKeepsUnknownFields() throws IOException {
    devices.put(TABLET);
    editFile("\"name\":", "\"colour\":\"red\",\"name\":");
    Device changed = TABLET.withSource("camera:0", "camera:0@def");

    devices.put(changed);

    assertThat(devices.list()).containsExactly(changed);
    assertThat(store.file.orElseThrow()).contains("\"colour\":\"red\"");
  }

  @Test
  void aSourceThatWasEditedByHandLosesTheStableId() throws IOException {
    devices.put(TABLET);
    editFile("\"source\":\"screen:1\"", "\"source\":\"screen:2\"");

    assertThat(devices.list()).containsExactly(TABLET.withSource("screen:2", ""));
  }

  @Test
  void anUpdateDoesNotBringARevokedDeviceBack() throws IOException {
    devices.put(TABLET);
    devices.remove(TABLET);

    assertThat(devices.update(TABLET.pass().key(), device -> device)).isEmpty();
    assertThat(devices.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"devices\":5}", "{\"devices\":[5]}", "{\"devices\":[{}]}"})
  void aDamagedFileIsSetAsideAndNotOverwritten(String damaged) throws IOException {
    store.file = Optional.of(damaged);

    devices.put(TABLET);

    assertThat(store.setAside).contains(damaged);
    assertThat(devices.list()).containsExactly(TABLET);
  }
}
