package org.casement.transport.webrtc;

import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCRtpTransceiverDirection;
import dev.onvoid.webrtc.RTCRtpTransceiverInit;
import dev.onvoid.webrtc.media.audio.AudioTrack;
import dev.onvoid.webrtc.media.audio.CustomAudioSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.casement.capture.Sound;

/** Sends one connection's audio track. Its methods run on the engine's thread. */
final class AudioSender {
  private final CustomAudioSource source = new CustomAudioSource();
  private final AudioTrack track;

  AudioSender(PeerConnectionFactory factory, RTCPeerConnection peer) {
    track = factory.createAudioTrack("sound", source);
    var init = new RTCRtpTransceiverInit();
    init.direction = RTCRtpTransceiverDirection.SEND_ONLY;
    peer.addTransceiver(track, init);
  }

  void push(short[] samples) {
    ByteBuffer bytes = ByteBuffer.allocate(samples.length * 2).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(samples);
    source.pushAudio(
        bytes.array(), 16, Sound.RATE, Sound.CHANNELS, samples.length / Sound.CHANNELS);
  }

  /** Must be called after the peer connection has closed. */
  void dispose() {
    Engine.release(track);
    source.dispose();
  }
}
