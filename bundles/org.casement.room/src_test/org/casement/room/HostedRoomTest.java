package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.Pages;
import org.casement.encryption.Identity;
import org.casement.room.FakeNetwork.FakeGuest;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Outage;
import org.casement.room.api.RoomListener;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostedRoomTest {
  private static final String WAITING = "[{\"type\":\"waiting\"}]";
  private static final String ANSWER =
      "{\"type\":\"negotiate\",\"line\":1,\"data\":{\"sdp\":\"answer\"}}";
  private static final byte[] READY = {1, 0, 0, 0, 0};

  @TempDir Path folder;
  private final FakeNetwork network = new FakeNetwork();
  private HostedRoom room;

  @AfterEach
  void everythingIsFreed() {
    if (room != null) {
      room.close();
    }
    await().until(() -> network.closed && network.provider.open.get() == 0);
    assertThat(network.connections).allMatch(connection -> connection.closed);
  }

  private void open(String admit) throws RoomException {
    room = network.open(folder, "fake:good", admit);
    await().until(() -> network.state != null);
  }

  private FakeGuest askToJoin(boolean byLink) {
    FakeGuest guest = network.new FakeGuest(network.state.links().orElseThrow().link(), byLink);
    await().until(() -> !guest.received.isEmpty());
    return guest;
  }

  @Test
  void aPageIsTurnedWhileAThumbnailIsBeingDrawn() throws Exception {
    open("ask");
    assertThatThrownBy(() -> room.turnTo("", 2).join()).hasMessageContaining("Nothing with pages");
    room.switchSource("fake:pages").join();
    var omission = new RoomEvent.Warning(Problem.SOURCE_INCOMPLETE, "Page 1 lacks a picture.");
    await().until(() -> network.state.warnings().contains(omission));
    assertThat(network.events).containsOnlyOnce(omission);

    var thumbnail = room.thumbnail(network.state.shared().get(0).track(), 3, 10, 10);
    await().until(network.provider.hanging::hasQueuedThreads);
    room.turnTo("", 2).join();
    await().until(() -> network.state.warnings().isEmpty());
    assertThat(network.state.shared().get(0).pages()).contains(new Pages(3, 2, 0));
    network.provider.hanging.release();
    assertThat(thumbnail.join().orElseThrow().pixels()).containsExactly(3);
  }

  @Test
  void listenersAreToldWhenTheSameIdIsOpenedAgain() throws Exception {
    open("ask");
    await().until(() -> !network.state.shared().isEmpty());
    var changed = new CompletableFuture<String>();
    room.model()
        .addListener(
            new RoomListener() {
              @Override
              public void localTrackChanged(LocalPublication publication) {
                changed.complete(publication.source());
              }
            });
    room.switchSource("fake:good").join();

    await().untilAsserted(() -> assertThat(changed).isCompletedWithValue("fake:good"));
  }

  @Test
  void aGuestFromLocalhostGetsNothingUntilAdmitted() throws Exception {
    open("ask");
    FakeGuest guest = askToJoin(true);
    guest.send(ANSWER);
    guest.send("{\"type\":\"admitted\"}");
    guest.send("{\"type\":\"join\",\"name\":\"again\"}");
    guest.send("[[ not JSON");
    room.setPaused(true).join();
    room.setPaused(false).join();
    assertThat(guest.received).containsExactly(WAITING);
    assertThat(network.connections).isEmpty();
    assertThat(network.state.guests()).hasSize(1);

    room.admit("g1").join();

    guest.awaitMessage("offer");
    guest.send(ANSWER);
    network.connections.get(0).listener.received(READY);
    await().until(() -> !network.connections.get(0).sent.isEmpty());
    await().until(() -> network.connections.get(0).negotiated.size() == 1);
  }

  @Test
  void aConnectionThatFailsWithANullReasonIsStillClosed() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    guest.awaitMessage("offer");
    network.connections.get(0).listener.failed(null);
    await().until(() -> network.connections.get(0).closed);
  }

  @Test
  void aWrongSecretNeverReachesTheHost() throws Exception {
    open("link");
    String link =
        network
            .state
            .links()
            .orElseThrow()
            .link()
            .replaceAll("secret=.*", "secret=" + "A".repeat(43));

    FakeGuest guest = network.new FakeGuest(link, true);

    await().until(() -> guest.disconnected);
    assertThat(guest.received).isEmpty();
    assertThat(network.connections).isEmpty();
    assertThat(network.events).noneMatch(RoomEvent.JoinRequested.class::isInstance);
  }

  @Test
  void theLinkIsEnoughButTheShortCodeIsNot() throws Exception {
    open("link");

    assertThat(askToJoin(false).received).containsExactly(WAITING);
    assertThat(askToJoin(true).received.get(0)).contains("admitted");
  }

  @Test
  void aRemovedGuestIsCutOffEvenIfItStopsListening() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    guest.dropsFrames = true;

    room.remove("g1").join();
    guest.send(ANSWER);
    guest.send("{\"type\":\"join\"}");

    await().until(() -> network.connections.size() == 1 && network.connections.get(0).closed);
    network.clock.addAndGet(16_000);
    await().until(() -> guest.disconnected);
    assertThat(network.connections)
        .singleElement()
        .satisfies(connection -> assertThat(connection.negotiated).isEmpty());
  }

  @Test
  void anUnreachableGuestStaysInTheRoomForAQuarterOfAnHour() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    guest.disconnect();
    await().until(() -> outage() == Outage.SIGNALING);
    advanceClock(890_000);
    guest.resume();
    await().until(() -> outage() == Outage.NONE);
    assertThat(network.events).noneMatch(RoomEvent.GuestGone.class::isInstance);

    guest.disconnect();
    advanceClock(901_000);
    await().until(() -> network.state.guests().isEmpty());
    assertThat(network.events)
        .anyMatch(
            e -> e instanceof RoomEvent.GuestGone gone && gone.reason() == DisconnectReason.LOST);
  }

  @Test
  void aGuestRemovedWhileUnreachableIsToldSoAndCannotReturn() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    guest.disconnect();
    room.remove("g1").join();
    advanceClock(600_000);
    guest.resume();
    guest.awaitMessage("removed");
    FakeGuest again = guest.reload(guest.identity);
    await().until(() -> again.disconnected);
    assertThat(again.received).isEmpty();
    assertThat(network.state.guests()).isEmpty();
  }

  @Test
  void aTicketOutlivesLockAndRenewalButIsOfNoUseToAnotherKey() throws Exception {
    open("ask");
    FakeGuest first = askToJoin(false);
    room.admit("g1").join();
    first.awaitMessage("admitted");
    room.setLocked(true).join();
    room.renewInvitation().join();
    first.reload(Identity.generate(new SecureRandom())).awaitMessage("lost");
    first.reload(first.identity).awaitMessage("\"admitted\",\"participant\":\"g1\"");
    assertThat(network.state.guests()).hasSize(1);
    assertThat(network.events).noneMatch(RoomEvent.GuestGone.class::isInstance);
  }

  @Test
  void aClosedPageHasLeftSoonAndItsTicketLastsAMinute() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    closePage(guest);
    FakeGuest second = guest.reload(guest.identity);
    second.awaitMessage("\"admitted\",\"participant\":\"g1\"");
    closePage(second);
    advanceClock(61_000);
    FakeGuest late = second.reload(guest.identity);
    await().until(() -> late.disconnected);
    assertThat(late.received).isEmpty();
  }

  private void closePage(FakeGuest guest) {
    guest.send("{\"type\":\"leave\",\"mayReturn\":true}");
    await().until(() -> guest.disconnected);
    advanceClock(5_000);
    await().until(() -> network.state.guests().isEmpty());
  }

  private Outage outage() {
    return network.state.participants().get(1).outage();
  }

  private void advanceClock(long millis) {
    room.setPaused(false).join();
    network.clock.addAndGet(millis);
  }

  @Test
  void tooManyWaitingGuestsAreTurnedAway() throws Exception {
    open("ask");
    for (int i = 0; i < 500; i++) {
      askToJoin(false);
    }

    askToJoin(true).awaitMessage("full");
  }

  @Test
  void aFailedCommandChangesNothing() throws Exception {
    open("link");
    askToJoin(true);
    room.setLocked(false).join();
    RoomState before = network.state;

    assertThatThrownBy(() -> room.admit("g1").join()).hasMessageContaining("is waiting");
    assertThatThrownBy(() -> room.remove("g9").join()).hasMessageContaining("g9");
    assertThatThrownBy(() -> room.switchSource("fake:missing").join())
        .hasMessageContaining("missing");
    assertThatThrownBy(() -> room.adjustQuality(Map.of("max-fps", "5", "preset", "x")).join())
        .hasMessageContaining("no preset");

    room.setLocked(false).join();
    assertThat(network.state).isEqualTo(before);
  }

  @Test
  void aSourceThatThrowsHangsOrLosesItsProviderLeavesTheRoomStanding() throws Exception {
    open("link");
    FakeGuest guest = askToJoin(true);
    room.switchSource("fake:throws").join();
    guest.awaitMessage("\"unsubscribed\"");
    await().until(() -> network.state.picture() == TrackState.ENDED);
    room.switchSource("fake:hangs").join();
    await().until(network.provider.hanging::hasQueuedThreads);

    room.switchSource("fake:good").join();
    await().until(() -> room.preview("host.t2", 9, 9).join().isPresent());
    network.provider.hanging.release();
    network.sources.removeProvider(network.provider);

    await().until(() -> network.state.picture() == TrackState.ENDED);
    assertThat(network.state.warnings().get(0).message()).contains("was removed");
    assertThat(network.state.guests()).hasSize(1);
    assertThat(room.preview("host.t2", 9, 9).join()).isEmpty();
  }
}
