package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import org.casement.encryption.Identity;
import org.casement.room.FakeWorld.Visitor;
import org.casement.room.api.Outage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomTest {
  private static final String WAITING = "[{\"type\":\"waiting\"}]";
  private static final String ANSWER =
      "{\"type\":\"negotiate\",\"line\":1,\"data\":{\"sdp\":\"answer\"}}";
  private static final byte[] READY = {1, 0, 0, 0, 0};

  @TempDir Path folder;
  private final FakeWorld world = new FakeWorld();
  private HostedRoom room;

  @AfterEach
  void everythingIsFreed() {
    if (room != null) {
      room.close();
    }
    await().until(() -> world.closed && world.provider.open.get() == 0);
    assertThat(world.lines).allMatch(line -> line.closed);
  }

  private void open(String admit) throws RoomException {
    room = world.open(folder, "fake:good", admit);
    await().until(() -> world.state != null);
  }

  private Visitor knock(boolean byLink) {
    Visitor visitor = world.new Visitor(world.state.links().orElseThrow().link(), byLink);
    await().until(() -> !visitor.heard.isEmpty());
    return visitor;
  }

  @Test
  void aGuestFromLocalhostGetsNothingUntilAdmitted() throws Exception {
    open("ask");
    Visitor visitor = knock(true);
    visitor.say(ANSWER);
    visitor.say("{\"type\":\"admitted\"}");
    visitor.say("{\"type\":\"join\",\"name\":\"again\"}");
    visitor.say("[[ not JSON");
    room.setPaused(true).join();
    room.setPaused(false).join();
    assertThat(visitor.heard).containsExactly(WAITING);
    assertThat(world.lines).isEmpty();
    assertThat(world.state.guests()).hasSize(1);

    room.admit("g1").join();

    visitor.hears("offer");
    visitor.say(ANSWER);
    world.lines.get(0).listener.received(READY);
    await().until(() -> !world.lines.get(0).sent.isEmpty());
    await().until(() -> world.lines.get(0).negotiated.size() == 1);
  }

  @Test
  void aWrongSecretNeverReachesTheHost() throws Exception {
    open("link");
    String link =
        world
            .state
            .links()
            .orElseThrow()
            .link()
            .replaceAll("secret=.*", "secret=" + "A".repeat(43));

    Visitor visitor = world.new Visitor(link, true);

    await().until(() -> visitor.disconnected);
    assertThat(visitor.heard).isEmpty();
    assertThat(world.lines).isEmpty();
    assertThat(world.events).noneMatch(RoomEvent.JoinRequested.class::isInstance);
  }

  @Test
  void theLinkIsEnoughButTheShortCodeIsNot() throws Exception {
    open("link");

    assertThat(knock(false).heard).containsExactly(WAITING);
    assertThat(knock(true).heard.get(0)).contains("admitted");
  }

  @Test
  void aRemovedGuestIsCutOffEvenIfItStopsListening() throws Exception {
    open("link");
    Visitor visitor = knock(true);
    visitor.deaf = true;

    room.remove("g1").join();
    visitor.say(ANSWER);
    visitor.say("{\"type\":\"join\"}");

    await().until(() -> world.lines.size() == 1 && world.lines.get(0).closed);
    world.clock.addAndGet(16_000);
    await().until(() -> visitor.disconnected);
    assertThat(world.lines)
        .singleElement()
        .satisfies(line -> assertThat(line.negotiated).isEmpty());
  }

  @Test
  void aGuestWhoIsOutOfReachKeepsItsPlaceForAQuarterOfAnHour() throws Exception {
    open("link");
    Visitor visitor = knock(true);
    visitor.hangUp();
    await().until(() -> outage() == Outage.SIGNALING);
    pass(890_000);
    visitor.resume();
    await().until(() -> outage() == Outage.NONE);
    assertThat(world.events).noneMatch(RoomEvent.GuestGone.class::isInstance);

    visitor.hangUp();
    pass(901_000);
    await().until(() -> world.state.guests().isEmpty());
    assertThat(world.events)
        .anyMatch(e -> e instanceof RoomEvent.GuestGone gone && gone.reason() == Farewell.LOST);
  }

  @Test
  void aGuestRemovedWhileOutOfReachLearnsSoAndHasNoWayBack() throws Exception {
    open("link");
    Visitor visitor = knock(true);
    visitor.hangUp();
    room.remove("g1").join();
    pass(600_000);
    visitor.resume();
    visitor.hears("removed");
    Visitor again = visitor.reload(visitor.identity);
    await().until(() -> again.disconnected);
    assertThat(again.heard).isEmpty();
    assertThat(world.state.guests()).isEmpty();
  }

  @Test
  void aTicketOutlivesLockAndRenewalButIsOfNoUseToAnotherKey() throws Exception {
    open("ask");
    Visitor first = knock(false);
    room.admit("g1").join();
    first.hears("admitted");
    room.setLocked(true).join();
    room.renewInvitation().join();
    first.reload(Identity.generate(new SecureRandom())).hears("lost");
    first.reload(first.identity).hears("\"admitted\",\"participant\":\"g1\"");
    assertThat(world.state.guests()).hasSize(1);
    assertThat(world.events).noneMatch(RoomEvent.GuestGone.class::isInstance);
  }

  @Test
  void aClosedPageHasLeftSoonAndItsTicketLastsAMinute() throws Exception {
    open("link");
    Visitor visitor = knock(true);
    closePage(visitor);
    Visitor second = visitor.reload(visitor.identity);
    second.hears("\"admitted\",\"participant\":\"g1\"");
    closePage(second);
    pass(61_000);
    Visitor late = second.reload(visitor.identity);
    await().until(() -> late.disconnected);
    assertThat(late.heard).isEmpty();
  }

  private void closePage(Visitor visitor) {
    visitor.say("{\"type\":\"leave\",\"mayReturn\":true}");
    await().until(() -> visitor.disconnected);
    pass(5_000);
    await().until(() -> world.state.guests().isEmpty());
  }

  private Outage outage() {
    return world.state.members().get(1).outage();
  }

  private void pass(long millis) {
    room.setPaused(false).join();
    world.clock.addAndGet(millis);
  }

  @Test
  void tooManyWaitingGuestsAreTurnedAway() throws Exception {
    open("ask");
    for (int i = 0; i < Doorman.MOST_WAITING; i++) {
      knock(false);
    }

    knock(true).hears("full");
  }

  @Test
  void aFailedCommandChangesNothing() throws Exception {
    open("link");
    knock(true);
    room.setLocked(false).join();
    RoomState before = world.state;

    assertThatThrownBy(() -> room.admit("g1").join()).hasMessageContaining("is waiting");
    assertThatThrownBy(() -> room.remove("g9").join()).hasMessageContaining("g9");
    assertThatThrownBy(() -> room.switchSource("fake:missing").join())
        .hasMessageContaining("missing");
    assertThatThrownBy(() -> room.adjustQuality(Map.of("max-fps", "5", "preset", "x")).join())
        .hasMessageContaining("no preset");

    room.setLocked(false).join();
    assertThat(world.state).isEqualTo(before);
  }

  @Test
  void aSourceThatThrowsHangsOrLosesItsProviderLeavesTheRoomStanding() throws Exception {
    open("link");
    Visitor visitor = knock(true);
    room.switchSource("fake:throws").join();
    visitor.hears("\"unsubscribed\"");
    await().until(() -> world.state.picture() == PictureState.ENDED);
    room.switchSource("fake:hangs").join();
    await().until(world.provider.hanging::hasQueuedThreads);

    room.switchSource("fake:good").join();
    await().until(() -> room.preview("host.t2", 9, 9).join().isPresent());
    world.provider.hanging.release();
    world.sources.removeProvider(world.provider);

    await().until(() -> world.state.picture() == PictureState.ENDED);
    assertThat(world.state.warnings().get(0).message()).contains("was removed");
    assertThat(world.state.guests()).hasSize(1);
    assertThat(room.preview("host.t2", 9, 9).join()).isEmpty();
  }
}
