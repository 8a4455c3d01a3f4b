package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCStats;
import dev.onvoid.webrtc.RTCStatsReport;
import dev.onvoid.webrtc.RTCStatsType;
import org.casement.transport.Statistics;

/** Turns WebRTC's running totals into figures for the time since the last report. */
final class Meter {
  private double bytes;
  private double packets;
  private double lost;
  private long at = System.nanoTime();

  Statistics read(RTCStatsReport report, int videoCeiling) {
    long now = System.nanoTime();
    double nowBytes = total(report, RTCStatsType.TRANSPORT, "bytesSent");
    double nowPackets = total(report, RTCStatsType.OUTBOUND_RTP, "packetsSent");
    double nowLost = total(report, RTCStatsType.REMOTE_INBOUND_RTP, "packetsLost");
    double roundTrip =
        report.getStats().values().stream()
            .filter(
                stats ->
                    stats.getType() == RTCStatsType.CANDIDATE_PAIR
                        && Boolean.TRUE.equals(stats.getAttributes().get("nominated")))
            .mapToDouble(stats -> number(stats, "currentRoundTripTime"))
            .max()
            .orElse(0);
    var statistics =
        new Statistics(
            (nowBytes - bytes) * 8e6 / (now - at),
            roundTrip * 1_000,
            nowPackets > packets
                ? Math.min(1, Math.max(0, nowLost - lost) / (nowPackets - packets))
                : 0,
            total(report, RTCStatsType.CANDIDATE_PAIR, "availableOutgoingBitrate") / 1_000,
            nowPackets > packets ? videoCeiling / 1_000.0 : 0);
    bytes = nowBytes;
    packets = nowPackets;
    lost = nowLost;
    at = now;
    return statistics;
  }

  private static double total(RTCStatsReport report, RTCStatsType type, String name) {
    return report.getStats().values().stream()
        .filter(stats -> stats.getType() == type)
        .mapToDouble(stats -> number(stats, name))
        .sum();
  }

  private static double number(RTCStats stats, String name) {
    return stats.getAttributes().get(name) instanceof Number value ? value.doubleValue() : 0;
  }
}
