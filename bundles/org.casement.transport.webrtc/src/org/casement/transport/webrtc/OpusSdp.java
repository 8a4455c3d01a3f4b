package org.casement.transport.webrtc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Sets Opus's parameters (RFC 7587) in a session description, as WebRTC has no API for them. Each
 * end changes only what it applies itself, so that older peers and media servers need not agree.
 */
final class OpusSdp {
  private static final int MUSIC_BITS_PER_SECOND = 96_000;
  private static final Pattern OPUS = Pattern.compile("(?mi)^a=rtpmap:(\\d+) opus/48000/2$");

  private OpusSdp() {}

  /** For a subscriber's own answer. WebRTC's decoder would otherwise mix both channels. */
  static String decodingStereo(String answer) {
    return with(answer, "stereo=1");
  }

  /** For the answer that a publisher receives. In stereo, WebRTC also tunes Opus for music. */
  static String encodingMusic(String answer) {
    return with(answer, "stereo=1;usedtx=0;maxaveragebitrate=" + MUSIC_BITS_PER_SECOND);
  }

  private static String with(String sdp, String parameters) {
    Matcher opus = OPUS.matcher(sdp);
    if (!opus.find()) {
      return sdp;
    }
    String prefix = "a=fmtp:" + opus.group(1) + " ";
    Matcher line = Pattern.compile("(?m)^" + prefix + "(.*)$").matcher(sdp);
    return line.find()
        ? sdp.substring(0, line.start(1))
            + merge(line.group(1) + ";" + parameters)
            + sdp.substring(line.end())
        : sdp.substring(0, opus.end()) + "\r\n" + prefix + parameters + sdp.substring(opus.end());
  }

  /** Keeps the last value of each name. */
  private static String merge(String parameters) {
    Map<String, String> byName = new LinkedHashMap<>();
    for (String each : parameters.split(";", 0)) {
      byName.put(each.strip().split("=", 2)[0], each.strip());
    }
    return byName.values().stream()
        .filter(each -> !each.isEmpty())
        .collect(Collectors.joining(";"));
  }
}
