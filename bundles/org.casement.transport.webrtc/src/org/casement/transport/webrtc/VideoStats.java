package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCStats;
import dev.onvoid.webrtc.RTCStatsReport;
import java.util.Map;

/**
 * What the bitrate limits need from a sender's statistics. The counts are totals so far.
 *
 * @param roundTripMillis negative until it has been measured
 * @param resent how many of the packets repeated a lost one
 * @param quantizers the sum of the frames' quantizers
 */
record VideoStats(double roundTripMillis, long packets, long resent, long frames, long quantizers) {
  static VideoStats of(RTCStatsReport report) {
    double roundTrip = -1;
    Map<String, Object> outbound = Map.of();
    for (RTCStats stats : report.getStats().values()) {
      Map<String, Object> values = stats.getAttributes();
      if (values.containsKey("framesEncoded")) {
        outbound = values;
      }
      if (values.get("currentRoundTripTime") instanceof Number seconds
          && values.containsKey("availableOutgoingBitrate")) {
        roundTrip = seconds.doubleValue() * 1_000;
      }
    }
    return new VideoStats(
        roundTrip,
        count(outbound, "packetsSent"),
        count(outbound, "retransmittedPacketsSent"),
        count(outbound, "framesEncoded"),
        count(outbound, "qpSum"));
  }

  private static long count(Map<String, Object> values, String name) {
    return values.get(name) instanceof Number number ? number.longValue() : 0;
  }
}
