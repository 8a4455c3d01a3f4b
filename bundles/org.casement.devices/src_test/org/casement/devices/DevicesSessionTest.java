package org.casement.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.platform.CaptureConsent;
import org.casement.room.api.RefusedException;
import org.casement.room.api.TrackRequest;
import org.casement.tool.Action;
import org.casement.tool.Pass;
import org.casement.tool.Tool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesSessionTest {
  private static final Pass PASS = FakeDesk.passOf("g1");

  private final FakeStore store = new FakeStore();
  private final FakeDesk desk = new FakeDesk();
  private final Devices devices = new Devices(store);
  private final DevicesTool tool =
      new DevicesTool(devices, new FakeFinder(List.of("screen:0", "window:7")));
  private final Tool.Session session = tool.open(desk);
  private final FakeParticipant.Guest tablet = new FakeParticipant.Guest("g1", "Tablet");

  @BeforeEach
  void join() {
    session.participantConnected(tablet);
  }

  private void perform(String command, String argument) throws RefusedException {
    session.perform(command, argument);
    desk.runTasks();
  }

  private TrackRequest forTablet(String source) {
    return TrackRequest.video(FakeFinder.listed(source).stableId()).onlyFor(tablet);
  }

  @Test
  void aPassIsAcceptedFromTrustUntilUntrust() throws RefusedException {
    assertThat(desk.actions).map(Action::command).containsExactly("trust g1");

    perform("trust", "g1");
    assertThat(desk.accepted).containsExactly(PASS);
    assertThat(tool.passes()).containsExactly(PASS);
    assertThat(desk.actions).map(Action::command).containsExactly("untrust g1");

    perform("untrust", "g1");
    assertThat(desk.accepted).isEmpty();
    assertThat(desk.events).containsExactly("deviceTrusted", "deviceRevoked");
  }

  @ParameterizedTest
  @CsvSource({
    "trust, g9, unknownParticipant",
    "untrust, g1, unknownParticipant",
    "trust, g1 window:8, sourceUnavailable"
  })
  void aRefusedCommandStoresNothing(String command, String argument, String code) {
    assertThatThrownBy(() -> perform(command, argument))
        .isInstanceOfSatisfying(
            RefusedException.class, refusal -> assertThat(refusal.code()).isEqualTo(code));
    assertThat(store.file).isEmpty();
  }

  /** Remembers screens, as a desktop does that asks what to share. */
  private static final class Consent implements CaptureConsent {
    final List<String> remembered = new ArrayList<>();
    private int count;

    @Override
    public boolean appliesHere() {
      return true;
    }

    @Override
    public Optional<String> remember(String sourceId, Optional<String> shown) {
      remembered.add(sourceId + "/" + count++);
      return Optional.of(remembered.get(remembered.size() - 1));
    }

    @Override
    public boolean isRemembered(String sourceId) {
      return remembered.contains(sourceId);
    }

    @Override
    public boolean isShownBy(String rememberedId, String handle) {
      return false;
    }

    @Override
    public void forget(String rememberedId) {
      remembered.remove(rememberedId);
    }
  }

  @Test
  void anAnswerIsRememberedForAsLongAsADeviceHasItsSource() throws RefusedException {
    var consent = new Consent();
    devices.addConsent(consent);
    perform("trust", "g1 screen:0");
    perform("trust", "g1 screen:0");
    assertThat(consent.remembered).containsExactly("screen:0/1");
    assertThat(desk.room.published)
        .last()
        .isEqualTo(TrackRequest.video("screen:0/1").onlyFor(tablet));

    perform("untrust", "g1");
    assertThat(consent.remembered).isEmpty();
  }

  @Test
  void aScreenThatAnEarlierReleaseStoredIsRememberedOnceItsDeviceJoins() throws RefusedException {
    perform("trust", "g1 screen:0");
    session.participantDisconnected(tablet);
    devices.addConsent(new Consent());
    session.participantConnected(tablet);
    desk.runTasks();
    assertThat(desk.room.published)
        .last()
        .isEqualTo(TrackRequest.video("screen:0/0").onlyFor(tablet));
  }

  @Test
  void aDevicesSourceIsPublishedForItAloneWhileItIsInTheRoom() throws RefusedException {
    perform("trust", "g1 window:7");
    assertThat(desk.room.published).containsExactly(forTablet("window:7"));

    session.participantDisconnected(tablet);
    assertThat(desk.room.published).isEmpty();

    session.participantConnected(tablet);
    assertThat(desk.room.published).containsExactly(forTablet("window:7"));
  }

  @Test
  void aNewSourceReplacesTheOld() throws RefusedException {
    perform("trust", "g1 window:7");
    perform("trust", "g1 screen:0");

    assertThat(desk.room.published).containsExactly(forTablet("screen:0"));
  }

  @Test
  void aSourceThatTheWholeRoomSeesIsNotPublishedTwice() throws RefusedException {
    desk.room.publish(TrackRequest.video("screen:0"));

    perform("trust", "g1 screen:0");

    assertThat(desk.room.published).containsExactly(TrackRequest.video("screen:0"));
  }

  @ParameterizedTest
  @CsvSource({"second-screen:800x600, second-screen:800x600", "screen:0, ''"})
  void onlyASecondScreenBecomesTheSourceByDefault(String shown, String stored) throws Exception {
    desk.room.publish(TrackRequest.video(shown).onlyFor(tablet));

    perform("trust", "g1");

    assertThat(devices.list()).map(Device::source).containsExactly(stored);
  }

  @Test
  void aSourceFromTheFirstReleaseIsMigratedAndThenPublished() throws IOException {
    devices.put(new Device(PASS, "Tablet", "screen:0", "", Instant.EPOCH));
    desk.runTasks();

    assertThat(desk.room.published).containsExactly(forTablet("screen:0"));
  }

  @Test
  void anAmbiguousSourceFromTheFirstReleaseIsNotPublished() throws IOException {
    devices.put(new Device(PASS, "Tablet", "window:7", "", Instant.EPOCH));
    desk.runTasks();

    assertThat(desk.room.published).isEmpty();
    assertThat(desk.warnings).singleElement().asString().contains("Tablet", "window:7");
  }

  @Test
  void aRevocationByAnotherProcessTakesEffectAtTheNextPoll() throws Exception {
    perform("trust", "g1 window:7");
    new Devices(store).remove(devices.list().get(0));

    desk.fireTimers();

    assertThat(desk.accepted).isEmpty();
    assertThat(desk.room.published).isEmpty();
  }

  @Test
  void anUnreadableFileRemovesNobodyAndIsReportedOnce() throws RefusedException {
    perform("trust", "g1");
    store.unreadable = true;

    desk.fireTimers();
    desk.fireTimers();

    assertThat(desk.accepted).containsExactly(PASS);
    assertThat(desk.warnings).containsExactly("The file cannot be read.");
  }
}
