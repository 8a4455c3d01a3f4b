package org.casement.transport.webrtc;

import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCRtpSendParameters;
import dev.onvoid.webrtc.RTCRtpSender;
import dev.onvoid.webrtc.RTCRtpTransceiver;
import dev.onvoid.webrtc.RTCRtpTransceiverDirection;
import dev.onvoid.webrtc.RTCRtpTransceiverInit;
import dev.onvoid.webrtc.RTCStats;
import dev.onvoid.webrtc.RTCStatsReport;
import dev.onvoid.webrtc.media.MediaType;
import dev.onvoid.webrtc.media.video.CustomVideoSource;
import dev.onvoid.webrtc.media.video.VideoFrame;
import dev.onvoid.webrtc.media.video.VideoTrack;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one connection's video track, and sets its bitrate limits. Its methods run on the engine's
 * thread.
 */
final class VideoSender {
  private static final Logger LOG = LoggerFactory.getLogger(VideoSender.class);

  /** VP8 decodes in every browser, is free of royalties, and is the cheapest here to encode. */
  private static final Set<String> CODECS = Set.of("VP8", "rtx");

  private static final int START_KBPS = 2_500;
  private static final double BITS_PER_PIXEL_SECOND = 2.7;
  private static final int MIN_CEILING = 1_000_000;
  private static final long STATISTICS_MILLIS = 250;

  private final RTCPeerConnection peer;
  private final Executor whileOpen;
  private final CustomVideoSource source = new CustomVideoSource();
  private final VideoTrack track;
  private final RTCRtpSender sender;
  private final BitrateFloor floor = new BitrateFloor();
  private long statisticsAt = Long.MIN_VALUE;
  private boolean floorOn;
  private int pixels;
  private int cap;
  private int appliedFloor;
  private int appliedCeiling;

  VideoSender(PeerConnectionFactory factory, RTCPeerConnection peer, Executor whileOpen) {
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
    pixels = frame.buffer.getWidth() * frame.buffer.getHeight();
    applyBitrates();
    source.pushFrame(frame);
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    if (now >= statisticsAt) {
      statisticsAt = now + STATISTICS_MILLIS;
      peer.getStats(report -> whileOpen.execute(() -> updateFloor(report, now)));
    }
  }

  void limit(int kilobitsPerSecond) {
    cap = kilobitsPerSecond * 1_000;
  }

  /** Must be called after the peer connection has closed. */
  void dispose() {
    Engine.release(track);
    source.dispose();
  }

  private void updateFloor(RTCStatsReport report, long now) {
    double roundTrip = -1;
    long losses = 0;
    for (RTCStats stats : report.getStats().values()) {
      var values = stats.getAttributes();
      if (values.get("nackCount") instanceof Number count) {
        losses += count.longValue();
      }
      if (values.get("currentRoundTripTime") instanceof Number seconds
          && values.containsKey("availableOutgoingBitrate")) {
        roundTrip = seconds.doubleValue() * 1_000;
      }
    }
    if (roundTrip >= 0) {
      boolean on = floor.update(roundTrip, losses, now);
      if (on != floorOn) {
        LOG.debug("The minimum video bitrate is {}", on ? "on" : "off");
      }
      floorOn = on;
      applyBitrates();
    }
  }

  private void applyBitrates() {
    int ceiling = Math.max(MIN_CEILING, (int) (pixels * BITS_PER_PIXEL_SECOND));
    ceiling = cap == 0 ? ceiling : Math.min(cap, ceiling);
    int minimum = floorOn ? ceiling : 30_000;
    if (minimum != appliedFloor || ceiling != appliedCeiling) {
      RTCRtpSendParameters parameters = sender.getParameters();
      for (var encoding : parameters.encodings) {
        encoding.minBitrate = minimum;
        encoding.maxBitrate = ceiling;
      }
      sender.setParameters(parameters);
      appliedFloor = minimum;
      appliedCeiling = ceiling;
    }
  }
}
