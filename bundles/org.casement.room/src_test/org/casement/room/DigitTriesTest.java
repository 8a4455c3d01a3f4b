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
import org.casement.room.FakeWorld.Visitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigitTriesTest {
  @TempDir Path folder;
  private final FakeWorld world = new FakeWorld();
  private HostedRoom room;
  private String shortLink;

  @AfterEach
  void close() {
    room.close();
  }

  @BeforeEach
  void open() throws RoomException {
    room = world.open(folder, Map.of());
    shortLink = world.links().shortLink();
  }

  private Visitor silent(String link) {
    return world
    .new Visitor(link, link.contains("#"), Identity.generate(new SecureRandom()), "", true);
  }

  /** Returns how many learnt their digits. Each has an address of its own. */
  private int fish(int tries, boolean knocks) {
    int learnt = 0;
    for (int i = 0; i < tries; i++) {
      Visitor fisher = silent(shortLink);
      await().until(() -> fisher.knowsDigits || fisher.isRefused());
      learnt += fisher.knowsDigits ? 1 : 0;
      if (knocks) {
        fisher.speak();
      }
      fisher.hangUp();
    }
    return learnt;
  }

  private void awaitRetirement() {
    await().until(() -> world.links().shortLink().isEmpty());
    assertThat(world.events)
        .filteredOn(
            event ->
                event instanceof RoomEvent.Warning warning
                    && warning.problem().code().equals("shortCodeRetired"))
        .hasSize(1);
  }

  @Test
  void twentyUnseenTriesRetireTheCodeUntilTheHostRenewsIt() {
    assertThat(fish(40, false)).isEqualTo(20);
    awaitRetirement();
    world.new Visitor(world.links().link(), true).hears("waiting");

    room.renewInvitation().join();
    await().until(() -> world.state.warnings().isEmpty());
    world.new Visitor(world.links().shortLink(), false).hears("waiting");
  }

  @Test
  void triesAtOnceGetSeventy() {
    List<Visitor> fishers = IntStream.range(0, 150).mapToObj(i -> silent(shortLink)).toList();
    await().until(() -> fishers.stream().filter(each -> each.knowsDigits).count() >= 70);
    fishers.stream().filter(each -> each.knowsDigits).toList().forEach(Visitor::hangUp);
    awaitRetirement();
    await().until(() -> fishers.stream().allMatch(each -> each.knowsDigits || each.isRefused()));
    assertThat(fishers).filteredOn(each -> each.knowsDigits).hasSize(70);
  }

  @Test
  void requestsThatAreTakenBackCountToo() {
    assertThat(fish(110, true)).isEqualTo(100);
    awaitRetirement();
  }

  @Test
  void triesByTheFullLinkAreToldOfToo() {
    for (int i = 0; i < 20; i++) {
      Visitor fisher = silent(world.links().link());
      await().until(() -> fisher.knowsDigits);
      fisher.hangUp();
    }
    awaitRetirement();
  }

  @Test
  void fiftyWhoAllKnowTheirDigitsBeforeAnyKnocksRetireNothing() {
    fish(19, false);
    List<Visitor> honest = IntStream.range(0, 50).mapToObj(i -> silent(shortLink)).toList();
    await().until(() -> honest.stream().allMatch(each -> each.knowsDigits));
    List<Visitor> behind =
        IntStream.range(0, 20).mapToObj(i -> world.new Visitor(shortLink, false)).toList();
    honest.forEach(Visitor::speak);
    Stream.concat(honest.stream(), behind.stream()).forEach(guest -> guest.hears("waiting"));
    assertThat(world.links().shortLink()).isEqualTo(shortLink);
  }

  @Test
  void aTryAtALockedRoomCostsNothingAndIsOfNoUseOnceItIsUnlocked() {
    room.setLocked(true).join();
    assertThat(fish(30, false)).isEqualTo(30);
    Visitor patient = silent(shortLink);
    await().until(() -> patient.knowsDigits);
    room.setLocked(false).join();
    patient.speak();
    patient.hears("locked");
    world.new Visitor(shortLink, false).hears("waiting");
  }
}
