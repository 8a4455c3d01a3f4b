package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import org.casement.encryption.Identity;
import org.casement.room.FakeNetwork.FakeGuest;
import org.casement.room.model.Guest;
import org.casement.room.model.ParticipantInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RejectionTest {
  @TempDir Path folder;
  private final FakeNetwork network = new FakeNetwork();
  private final Identity key = Identity.generate(new SecureRandom());
  private HostedRoom room;

  @AfterEach
  void close() {
    room.close();
  }

  private FakeGuest tab(String expected) {
    FakeGuest tab = network.new FakeGuest(network.links().link(), true, key, "");
    tab.awaitMessage(expected);
    return tab;
  }

  private FakeGuest admittedTab(String id) {
    FakeGuest tab = tab("waiting");
    room.admit(id).join();
    tab.awaitMessage("admitted");
    return tab;
  }

  private void close(FakeGuest tab) {
    int before = network.state.guests().size();
    tab.send("{\"type\":\"leave\",\"mayReturn\":true}");
    await().until(() -> tab.disconnected);
    room.setLocked(false).join();
    network.clock.addAndGet(5_000);
    await().until(() -> network.state.guests().size() < before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"remove g2", "remove g4", "deny g4"})
  void everyConnectionRequestAndTicketOfTheKeyEnds(String command) throws Exception {
    room = network.open(folder, Map.of());
    FakeGuest closed = admittedTab("g1");
    List<FakeGuest> watching = List.of(admittedTab("g2"), admittedTab("g3"));
    List<FakeGuest> waiting = List.of(tab("waiting"), tab("waiting"));
    network.new FakeGuest(network.links().link(), true).awaitMessage("waiting");
    await().until(() -> network.state.guests().size() == 6);
    close(closed);

    String[] words = command.split(" ");
    (words[0].equals("deny") ? room.deny(words[1]) : room.remove(words[1])).join();
    watching.forEach(tab -> tab.awaitMessage("removed"));
    waiting.forEach(tab -> tab.awaitMessage("denied"));
    for (FakeGuest earlier : List.of(closed, watching.get(0), watching.get(1))) {
      FakeGuest reopened = earlier.reload(key);
      await().until(reopened::isRefused);
    }
    await()
        .untilAsserted(
            () -> assertThat(network.state.guests()).map(Guest::id).containsExactly("g6"));
  }

  @Test
  void aGuestWhoMayNoLongerPresentCannotInAnotherTab() throws Exception {
    room = network.open(folder, Map.of("admit", "link", "present", "anyone"));
    tab("admitted");
    tab("admitted");
    room.setMayPublish("g1", false).join();
    tab("admitted");
    network.new FakeGuest(network.links().link(), true).awaitMessage("admitted");
    await()
        .untilAsserted(
            () ->
                assertThat(network.state.participants())
                    .filteredOn(ParticipantInfo::mayPublish)
                    .map(ParticipantInfo::id)
                    .containsExactly("host", "g4"));
  }
}
