package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Guest;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.workbench.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentRoomTest {
  private final Fixture fixture = new Fixture();
  private final CurrentRoom room = fixture.room;

  @Test
  void aGuestIsStartingUntilAdmitted() {
    assertThat(room.isIdle()).isTrue();
    assertThat(room.isStarting()).isFalse();

    RoomEvents events = fixture.open(Fixture.joined(false));
    assertThat(room.isIdle()).isFalse();
    assertThat(room.isStarting()).isTrue();

    events.stateChanged(Fixture.joined(true));
    fixture.runUi();
    assertThat(room.isStarting()).isFalse();
    assertThat(room.isHost()).isFalse();
  }

  @Test
  void aHostSeesWhoWaitsAndWhoIsAdmitted() {
    fixture.open(Fixture.hosting(Fixture.guest("Ada", true), Fixture.guest("Bob", false)));

    assertThat(room.isHost()).isTrue();
    assertThat(room.admittedGuests()).extracting(Guest::name).containsExactly("Ada");
    assertThat(room.waitingGuests()).extracting(Guest::name).containsExactly("Bob");
  }

  @Test
  void aFailureToOpenIsShownOnceHoweverManyCommandsWaited() {
    fixture.open();
    room.command(handle -> handle.setPaused(true));
    fixture.runBackground();
    fixture.runUi();

    assertThat(fixture.errorDialogs).containsExactly("The disk is full.");
    assertThat(room.isIdle()).isTrue();
  }

  @Test
  void aMissingPlugInIsOfferedAndTheRoomThenOpensAgain() {
    List<Runnable> retries = new ArrayList<>();
    fixture.notifications.offerPluginsWith(
        (failure, retry) -> {
          assertThat(failure.missing()).contains(new MissingProvider("signaling", "mqtt"));
          retries.add(retry);
        });
    room.open(
        listener -> {
          throw MissingProvider.noBackend("mqtt://ada:s3cr3t@broker");
        });
    fixture.runBackground();
    fixture.runUi();
    assertThat(fixture.errorDialogs).isEmpty();
    assertThat(room.isIdle()).isTrue();

    assertThat(retries).singleElement().satisfies(Runnable::run);
    assertThat(room.isStarting()).isTrue();
  }

  @Test
  void aFailureIsNotShownOnceTheUserHasStopped() {
    fixture.open();
    room.stop();
    fixture.runBackground();
    fixture.runUi();

    assertThat(fixture.errorDialogs).isEmpty();
  }

  @Test
  void lateEventsOfAnEarlierRoomAreIgnored() {
    RoomEvents earlier = fixture.open(Fixture.hosting());
    room.stop();
    fixture.open(Fixture.joined(true));

    earlier.stateChanged(Fixture.hosting());
    earlier.happened(new RoomEvent.Left(DisconnectReason.ENDED.code(), "The room has ended."));
    fixture.runUi();

    assertThat(room.state()).contains(Fixture.joined(true));
  }

  @Test
  void anActiveWarningHidesTheLatestMessageWhileItLasts() {
    RoomEvents events = fixture.open(Fixture.warning("No network."));
    events.happened(new RoomEvent.GuestAdmitted(Fixture.guest("Ada", true)));
    fixture.runUi();
    assertThat(room.notice()).isEqualTo(new Notice("No network.", true));

    events.stateChanged(Fixture.hosting());
    fixture.runUi();
    assertThat(room.notice()).isEqualTo(new Notice("Ada is watching.", false));

    room.stop();
    assertThat(room.notice()).isEqualTo(new Notice(Texts.get("status.idle"), false));
  }

  @Test
  void anOmissionDoesNotHideLaterMessages() {
    RoomEvents events = fixture.open(Fixture.warning(Problem.SOURCE_INCOMPLETE, "Left out: a."));
    events.happened(new RoomEvent.GuestAdmitted(Fixture.guest("Ada", true)));
    fixture.runUi();

    assertThat(room.notice()).isEqualTo(new Notice("Ada is watching.", false));
    assertThat(room.omissions()).containsExactly("Left out: a.");
  }

  @ParameterizedTest
  @CsvSource({"ENDED, false", "FAILED, true"})
  void theReasonForADisconnectionStaysInTheStatusLine(DisconnectReason reason, boolean isWarning) {
    fixture.open(Fixture.joined(true)).happened(new RoomEvent.Left(reason.code(), "Goodbye."));
    fixture.runUi();

    assertThat(room.isIdle()).isTrue();
    assertThat(room.notice()).isEqualTo(new Notice("Goodbye.", isWarning));
  }

  @ParameterizedTest(name = "for a call: {0}, another guest admitted: {1}")
  @CsvSource({"true, false, true", "true, true, false", "false, false, false"})
  void onlyARoomForACallEndsWithItsLastGuest(boolean forCall, boolean otherAdmitted, boolean ends) {
    Guest leaving = Fixture.guest("Ada", true);
    RoomEvents events = fixture.open(Fixture.hosting(leaving, Fixture.guest("Bob", otherAdmitted)));
    if (forCall) {
      events.endWithLastGuest();
    }

    events.happened(new RoomEvent.GuestGone(leaving, DisconnectReason.ENDED));
    fixture.runUi();

    assertThat(room.isIdle()).isEqualTo(ends);
  }

  @Test
  void theChatIsKeptUntilTheNextRoomOpens() {
    fixture.open(Fixture.hosting());
    room.chat().add("Ada", "Hello");
    room.stop();
    assertThat(room.chat().entries()).hasSize(1);

    fixture.open();
    assertThat(room.chat().entries()).isEmpty();
  }
}
