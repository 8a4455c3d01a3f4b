package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.encryption.Identity;
import org.casement.room.FakeNetwork.FakeGuest;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerificationAttemptsTest {
  @TempDir Path folder;
  private final FakeNetwork network = new FakeNetwork();
  private HostedRoom room;
  private String shortLink;

  @AfterEach
  void close() {
    room.close();
  }

  @BeforeEach
  void open() throws RoomException {
    room = network.open(folder, Map.of());
    shortLink = network.links().shortLink();
  }

  private FakeGuest silent(String link) {
    return network
    .new FakeGuest(link, link.contains("#"), Identity.generate(new SecureRandom()), "", true);
  }

  /** Returns how many learnt their digits. Each has an address of its own. */
  private int abandonHandshakes(int tries, boolean asksToJoin) {
    int learnt = 0;
    for (int i = 0; i < tries; i++) {
      FakeGuest attacker = silent(shortLink);
      await().until(() -> attacker.knowsDigits || attacker.isRefused());
      learnt += attacker.knowsDigits ? 1 : 0;
      if (asksToJoin) {
        attacker.release();
      }
      attacker.disconnect();
    }
    return learnt;
  }

  private void awaitRetirement() {
    await().until(() -> network.links().shortLink().isEmpty());
    assertThat(network.events)
        .filteredOn(
            event ->
                event instanceof RoomEvent.Warning warning
                    && warning.problem().code().equals("shortCodeRetired"))
        .hasSize(1);
  }

  @Test
  void twentyAbandonedHandshakesRetireTheCodeUntilTheHostRenewsIt() {
    assertThat(abandonHandshakes(40, false)).isEqualTo(20);
    awaitRetirement();
    network.new FakeGuest(network.links().link(), true).awaitMessage("waiting");

    room.renewInvitation().join();
    await().until(() -> network.state.warnings().isEmpty());
    network.new FakeGuest(network.links().shortLink(), false).awaitMessage("waiting");
  }

  @Test
  void parallelHandshakesLearnSeventyDigitsAtMost() {
    List<FakeGuest> attackers = IntStream.range(0, 150).mapToObj(i -> silent(shortLink)).toList();
    await().until(() -> attackers.stream().filter(each -> each.knowsDigits).count() >= 70);
    attackers.stream().filter(each -> each.knowsDigits).toList().forEach(FakeGuest::disconnect);
    awaitRetirement();
    await().until(() -> attackers.stream().allMatch(each -> each.knowsDigits || each.isRefused()));
    assertThat(attackers).filteredOn(each -> each.knowsDigits).hasSize(70);
  }

  @Test
  void requestsThatAreTakenBackCountToo() {
    assertThat(abandonHandshakes(110, true)).isEqualTo(100);
    awaitRetirement();
  }

  @Test
  void handshakesByTheFullLinkCountToo() {
    for (int i = 0; i < 20; i++) {
      FakeGuest attacker = silent(network.links().link());
      await().until(() -> attacker.knowsDigits);
      attacker.disconnect();
    }
    awaitRetirement();
  }

  @Test
  void fiftyGuestsWhoAllLearnTheirDigitsBeforeAnyAsksToJoinRetireNothing() {
    abandonHandshakes(19, false);
    List<FakeGuest> honest = IntStream.range(0, 50).mapToObj(i -> silent(shortLink)).toList();
    await().until(() -> honest.stream().allMatch(each -> each.knowsDigits));
    List<FakeGuest> behind =
        IntStream.range(0, 20).mapToObj(i -> network.new FakeGuest(shortLink, false)).toList();
    honest.forEach(FakeGuest::release);
    Stream.concat(honest.stream(), behind.stream()).forEach(guest -> guest.awaitMessage("waiting"));
    assertThat(network.links().shortLink()).isEqualTo(shortLink);
  }

  @Test
  void aTryAtALockedRoomCostsNothingAndIsOfNoUseOnceItIsUnlocked() {
    room.setLocked(true).join();
    assertThat(abandonHandshakes(30, false)).isEqualTo(30);
    FakeGuest patient = silent(shortLink);
    await().until(() -> patient.knowsDigits);
    room.setLocked(false).join();
    patient.release();
    patient.awaitMessage("locked");
    network.new FakeGuest(shortLink, false).awaitMessage("waiting");
  }
}
