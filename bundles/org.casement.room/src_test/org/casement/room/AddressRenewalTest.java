package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.casement.room.FakeNetwork.FakeGuest;
import org.casement.room.model.RoomException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AddressRenewalTest {
  @TempDir Path folder;
  private final FakeNetwork network = new FakeNetwork();
  private HostedRoom room;

  @BeforeEach
  void open() throws RoomException {
    network.via = "fake:first";
    room = network.open(folder, Map.of("admit", "link"));
  }

  @AfterEach
  void close() {
    room.close();
  }

  private FakeGuest join(String link, boolean byLink) {
    FakeGuest guest = network.new FakeGuest(link, byLink);
    guest.awaitMessage(byLink ? "admitted" : "waiting");
    return guest;
  }

  private static List<String> moves(FakeGuest guest) {
    return guest.received.stream().filter(text -> text.contains("\"move\"")).toList();
  }

  @Test
  void afterAMoveToTheSameBrokerTheOldEndpointRefusesNoNewcomer() {
    FakeGuest stays = join(network.links().link(), true);
    room.switchSignaling("lan").join();
    stays.awaitMessage("move");

    assertThat(join(network.links().link(), true).disconnected).isFalse();
  }

  @Test
  void admittedGuestsGetTheNewAddressOnceAndOthersNever() {
    String oldLink = network.links().link();
    List<FakeGuest> admitted = Stream.generate(() -> join(oldLink, true)).limit(7).toList();
    FakeGuest waiting = join(oldLink, false);

    network.via = "fake:second";
    network.clock.addAndGet(5_000);

    await().until(() -> network.links().link().contains("via=fake:second"));
    admitted.forEach(guest -> guest.awaitMessage("fake:second"));
    FakeGuest late = join(oldLink, true);
    late.awaitMessage("fake:second");
    assertThat(admitted).allSatisfy(guest -> assertThat(moves(guest)).hasSize(1));
    assertThat(moves(waiting)).isEmpty();
  }
}
