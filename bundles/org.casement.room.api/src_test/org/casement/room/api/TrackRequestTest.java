package org.casement.room.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrackRequestTest {
  @Test
  void mediaTracksHaveASourceAndDataTracksAName() {
    assertThat(
            List.of(
                TrackRequest.video("screen"),
                TrackRequest.audio("microphone"),
                TrackRequest.data("chat")))
        .containsExactly(
            new TrackRequest(TrackKind.VIDEO, "screen", "", Priority.STANDARD, ""),
            new TrackRequest(TrackKind.AUDIO, "microphone", "", Priority.STANDARD, ""),
            new TrackRequest(TrackKind.DATA, "", "chat", Priority.STANDARD, ""));
  }
}
