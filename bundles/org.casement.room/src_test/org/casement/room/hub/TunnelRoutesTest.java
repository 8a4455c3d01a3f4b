package org.casement.room.hub;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Sound;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.Message;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TunnelRoutesTest {
  private static final String VERSION_1 = "{'type':'join'}";
  private static final String NO_WEBRTC = "{'type':'join','noWebRtc':true,'tunnelSound':true}";

  private final SimulatedRoom room = new SimulatedRoom(1);
  private final SimulatedRoom.Client host = room.join("host", true, new ConnectOptions("Hal"));

  @BeforeEach
  void allowTunnels() {
    room.tunnelsAllowed = true;
    room.run(1_000);
  }

  private void publish(SimulatedRoom.Client publisher, TrackRequest request) {
    publisher.model.localParticipant().publish(request);
    room.run(1_000);
  }

  private SimulatedRoom.Client join(String id, String message) {
    SimulatedRoom.Client guest = room.joinWith(id, message);
    room.run(1_000);
    return guest;
  }

  @Test
  void soundIsTunnelledOnlyBetweenEndsThatKnowHow() {
    room.blocked = true;
    SimulatedRoom.Client current = room.join("g1", true, new ConnectOptions("Ada"));
    SimulatedRoom.Client old = join("g2", VERSION_1);
    publish(host, TrackRequest.audio(Sound.MICROPHONE));
    publish(old, TrackRequest.audio(Sound.MICROPHONE));
    room.run(13_000);
    assertThat(room.tunnels).containsExactly("AUDIO to g1");
    assertThat(current.remote("host.t1").track()).get().matches(RemoteTrack::isTunnelled);
    assertThat(current.remote("g2.t1").track()).isEmpty();
    assertThat(room.failures).singleElement().asString().startsWith("g2: No network path");
  }

  @Test
  void withoutWebRtcEveryTrackIsTunnelledAtOnceAndNothingElseIsTried() {
    publish(host, TrackRequest.video("a"));
    SimulatedRoom.Client guest = join("g1", NO_WEBRTC);
    publish(guest, TrackRequest.audio(Sound.MICROPHONE));
    assertThat(room.tunnels).containsExactly("VIDEO to g1", "AUDIO to host");
    room.run(60_000);
    assertThat(room.tunnels).hasSize(2);
    assertThat(room.connections).isEmpty();
    assertThat(guest.remote("host.t1").track()).get().matches(track -> !track.isInterrupted());
  }

  @Test
  void withoutWebRtcTheMediaServerIsPassedBy() {
    room.hub.setMediaServer("janus");
    publish(host, TrackRequest.video("a"));
    SimulatedRoom.Client guest = join("g1", NO_WEBRTC);
    publish(guest, TrackRequest.audio(Sound.MICROPHONE));
    assertThat(room.toServer).filteredOn(Message.Subscribed.class::isInstance).hasSize(1);
    room.hub.setMediaServer("");
    room.run(1_000);
    assertThat(room.tunnels).containsExactly("VIDEO to g1", "AUDIO to host");
  }

  @Test
  void withoutWebRtcOrATunnelTheCauseIsNamedAtOnce() {
    publish(host, TrackRequest.video("a"));
    SimulatedRoom.Client first = join("g1", NO_WEBRTC);
    room.tunnelsAllowed = false;
    SimulatedRoom.Client second = join("g2", NO_WEBRTC);
    assertThat(room.failures)
        .hasSize(2)
        .allMatch(failure -> failure.matches(".*WebRTC turned off.*signaling has no tunnel.*"));
    assertThat(first.remote("host.t1").track()).isEmpty();
    assertThat(second.events).containsExactly("published host.t1");
    assertThat(room.connections).isEmpty();
  }

  @Test
  void withoutWebRtcAPictureFromABrowserIsRefusedWithTheCause() {
    var picture =
        new TrackInfo(
            "host.t1", TrackKind.VIDEO, "Tab", Priority.STANDARD, TrackState.LIVE, true, "");
    room.hub.receive("host", new Message.Publish(picture, true));
    join("g1", NO_WEBRTC);
    assertThat(room.failures).singleElement().asString().contains("shared from a browser");
  }
}
