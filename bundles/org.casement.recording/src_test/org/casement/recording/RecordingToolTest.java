package org.casement.recording;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.tool.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingToolTest {
  private final FakeDesk desk = new FakeDesk();
  private final FakeParticipant.Guest bob = new FakeParticipant.Guest("g1", "Bob");
  private final FakeParticipant.Guest cy = new FakeParticipant.Guest("g2", "Cy");

  private static void setRecording(Tool.Session session, FakeParticipant guest, boolean on) {
    guest.setAttribute("recording", on ? "on" : "");
    session.attributesChanged(guest);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyTheHostAllowsRecordingAndOnlyWhileTheToolRuns(boolean isHost) {
    desk.isHost = isHost;
    Tool.Session session = new RecordingTool().open(desk);
    assertThat(desk.room.attributes().containsKey("recording.allowed")).isEqualTo(isHost);

    session.close();
    assertThat(desk.room.attributes()).isEmpty();
  }

  @Test
  void theIndicatorNamesEveryoneWhoRecordsUntilTheyStopOrLeave() {
    Tool.Session session = new RecordingTool().open(desk);
    setRecording(session, cy, true);
    setRecording(session, bob, true);
    assertThat(desk.sign).isEqualTo("RECORDING: Cy, Bob");

    setRecording(session, cy, false);
    assertThat(desk.sign).isEqualTo("RECORDING: Bob");

    session.participantDisconnected(bob);
    assertThat(desk.sign).isEmpty();
    assertThat(desk.events)
        .containsExactly(
            "recordingStarted g2 Cy",
            "recordingStarted g1 Bob",
            "recordingStopped g2 Cy",
            "recordingStopped g1 Bob");
  }

  @Test
  void aRecordingInProgressIsAnnouncedOnceAndOtherChangesNever() {
    bob.setAttribute("recording", "on");
    Tool.Session session = new RecordingTool().open(desk);
    session.participantConnected(bob);
    assertThat(desk.sign).isEqualTo("RECORDING: Bob");

    session.attributesChanged(bob);
    session.participantConnected(cy);
    session.participantDisconnected(cy);
    assertThat(desk.events).containsExactly("recordingStarted g1 Bob");
  }
}
