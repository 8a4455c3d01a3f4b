package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpusSdpTest {
  private static String sdp(String opusLine) {
    return "a=fmtp:11 other=1\r\na=rtpmap:111 opus/48000/2\r\n" + opusLine + "a=ssrc:1\r\n";
  }

  @ParameterizedTest
  @CsvSource({
    "minptime=10;useinbandfec=1, minptime=10;useinbandfec=1;stereo=1",
    "stereo=0; sprop-stereo=0;, stereo=1;sprop-stereo=0",
    "stereo=1, stereo=1"
  })
  void aSubscriberDecodesStereoAndKeepsItsOtherParameters(String before, String after) {
    assertThat(OpusSdp.decodingStereo(sdp("a=fmtp:111 " + before + "\r\n")))
        .isEqualTo(sdp("a=fmtp:111 " + after + "\r\n"));
  }

  @Test
  void musicGetsALineOfParametersIfThereIsNone() {
    assertThat(OpusSdp.encodingMusic(sdp("")))
        .isEqualTo(sdp("a=fmtp:111 stereo=1;usedtx=0;maxaveragebitrate=96000\r\n"));
  }

  @Test
  void leavesADescriptionWithoutSoundAlone() {
    String video = "a=rtpmap:96 VP8/90000\r\n";

    assertThat(OpusSdp.encodingMusic(video)).isEqualTo(video);
  }
}
