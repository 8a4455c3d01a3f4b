package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import org.casement.encryption.Identity;
import org.casement.room.FakeWorld.Visitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TurningAwayTest {
  @TempDir Path folder;
  private final FakeWorld world = new FakeWorld();
  private final Identity key = Identity.generate(new SecureRandom());
  private HostedRoom room;

  @AfterEach
  void close() {
    room.close();
  }

  private Visitor tab(String hears) {
    Visitor tab = world.new Visitor(world.links().link(), true, key, "");
    tab.hears(hears);
    return tab;
  }

  private Visitor admittedTab(String id) {
    Visitor tab = tab("waiting");
    room.admit(id).join();
    tab.hears("admitted");
    return tab;
  }

  private void close(Visitor tab) {
    int before = world.state.guests().size();
    tab.say("{\"type\":\"leave\",\"mayReturn\":true}");
    await().until(() -> tab.disconnected);
    room.setLocked(false).join();
    world.clock.addAndGet(5_000);
    await().until(() -> world.state.guests().size() < before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"remove g2", "remove g4", "deny g4"})
  void everyConnectionRequestAndTicketOfTheKeyEnds(String command) throws Exception {
    room = world.open(folder, Map.of());
    Visitor closed = admittedTab("g1");
    List<Visitor> watching = List.of(admittedTab("g2"), admittedTab("g3"));
    List<Visitor> waiting = List.of(tab("waiting"), tab("waiting"));
    world.new Visitor(world.links().link(), true).hears("waiting");
    await().until(() -> world.state.guests().size() == 6);
    close(closed);

    String[] words = command.split(" ");
    (words[0].equals("deny") ? room.deny(words[1]) : room.remove(words[1])).join();
    watching.forEach(tab -> tab.hears("removed"));
    waiting.forEach(tab -> tab.hears("denied"));
    for (Visitor earlier : List.of(closed, watching.get(0), watching.get(1))) {
      Visitor reopened = earlier.reload(key);
      await().until(reopened::isRefused);
    }
    await()
        .untilAsserted(() -> assertThat(world.state.guests()).map(Guest::id).containsExactly("g6"));
  }

  @Test
  void aGuestWhoMayNoLongerPresentCannotInAnotherTab() throws Exception {
    room = world.open(folder, Map.of("admit", "link", "present", "anyone"));
    tab("admitted");
    tab("admitted");
    room.setMayPublish("g1", false).join();
    tab("admitted");
    world.new Visitor(world.links().link(), true).hears("admitted");
    await()
        .untilAsserted(
            () ->
                assertThat(world.state.members())
                    .filteredOn(Member::mayPublish)
                    .map(Member::id)
                    .containsExactly("host", "g4"));
  }
}
