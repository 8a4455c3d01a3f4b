package org.casement.transport.webrtc;

import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCRtpSendParameters;
import dev.onvoid.webrtc.RTCRtpSender;
import dev.onvoid.webrtc.RTCRtpTransceiver;
import dev.onvoid.webrtc.RTCRtpTransceiverDirection;
import dev.onvoid.webrtc.RTCRtpTransceiverInit;
import dev.onvoid.webrtc.RTCStatsReport;
import dev.onvoid.webrtc.media.MediaType;
import dev.onvoid.webrtc.media.video.CustomVideoSource;
import dev.onvoid.webrtc.media.video.VideoFrame;
import dev.onvoid.webrtc.media.video.VideoTrack;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.casement.transport.LinkEstimate;
import org.casement.transport.Role;

/**
 * Sends one connection's video track, and sets its bitrate limits. Its methods run on the engine's
 * thread.
 */
final class VideoSender {
  /** VP8 decodes in every browser, is free of royalties, and is the cheapest here to encode. */
  private static final Set<String> CODECS = Set.of("VP8", "rtx");

  private static final int START_KBPS = 2_500;
  private static final long STATISTICS_MILLIS = 250;

  private final RTCPeerConnection peer;
  private final Executor whileOpen;
  private final CustomVideoSource source = new CustomVideoSource();
  private final VideoTrack track;
  private final RTCRtpSender sender;
  private final Supplier<Optional<LinkEstimate>> link;
  private final VideoBitrates bitrates;
  private VideoBitrates.Limits applied = new VideoBitrates.Limits(0, 0);
  private long statisticsAt = Long.MIN_VALUE;

  VideoSender(
      PeerConnectionFactory factory,
      RTCPeerConnection peer,
      Executor whileOpen,
      Role role,
      Supplier<Optional<LinkEstimate>> link) {
    this.link = link;
    bitrates = new VideoBitrates(role.forwards());
    this.peer = peer;
    this.whileOpen = whileOpen;
    track = factory.createVideoTrack("picture", source);
    var init = new RTCRtpTransceiverInit();
    init.direction = RTCRtpTransceiverDirection.SEND_ONLY;
    RTCRtpTransceiver transceiver = peer.addTransceiver(track, init);
    transceiver.setCodecPreferences(
        factory.getRtpSenderCapabilities(MediaType.VIDEO).getCodecs().stream()
            .filter(codec -> CODECS.contains(codec.getName()))
            .toList());
    sender = transceiver.getSender();
  }

  /**
   * Adds a start bitrate to the remote answer, which is the only place to set one. WebRTC's default
   * is 300 kbit/s.
   */
  static String withStartBitrate(String answer) {
    return answer.replaceAll(
        "(?m)^a=rtpmap:(\\d+) VP8/90000$", "$0\r\na=fmtp:$1 x-google-start-bitrate=" + START_KBPS);
  }

  void push(VideoFrame frame) {
    int pixels = frame.buffer.getWidth() * frame.buffer.getHeight();
    apply(bitrates.next(pixels, link.get().orElse(null)));
    source.pushFrame(frame);
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    if (now >= statisticsAt) {
      statisticsAt = now + STATISTICS_MILLIS;
      peer.getStats(report -> whileOpen.execute(() -> measured(report, now)));
    }
  }

  void limit(int kilobitsPerSecond) {
    bitrates.cap(kilobitsPerSecond);
  }

  /** Must be called after the peer connection has closed. */
  void dispose() {
    Engine.release(track);
    source.dispose();
  }

  private void measured(RTCStatsReport report, long now) {
    bitrates.update(VideoStats.of(report), link.get().orElse(null), now);
  }

  private void apply(VideoBitrates.Limits limits) {
    if (!limits.equals(applied)) {
      RTCRtpSendParameters parameters = sender.getParameters();
      for (var encoding : parameters.encodings) {
        encoding.minBitrate = limits.minimum();
        encoding.maxBitrate = limits.maximum();
      }
      sender.setParameters(parameters);
      applied = limits;
    }
  }
}
