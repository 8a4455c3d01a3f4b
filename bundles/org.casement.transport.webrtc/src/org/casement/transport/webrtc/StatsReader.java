package org.casement.transport.webrtc;

import dev.onvoid.webrtc.RTCStats;
import dev.onvoid.webrtc.RTCStatsReport;
import dev.onvoid.webrtc.RTCStatsType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.casement.transport.Statistics;
import org.jspecify.annotations.Nullable;

/** Turns WebRTC's running totals into figures for the time since the last report. */
final class Meter {
  private final Map<String, Double> totals = new HashMap<>();
  private long at = System.nanoTime();

  Statistics read(RTCStatsReport report) {
    long now = System.nanoTime();
    double seconds = (now - at) / 1e9;
    at = now;
    Map<String, Object> transport = first(report, RTCStatsType.TRANSPORT);
    Map<String, Object> pair = named(report, transport.get("selectedCandidatePairId"));
    Map<String, Object> rtp = first(report, RTCStatsType.OUTBOUND_RTP);
    Map<String, Object> incoming = first(report, RTCStatsType.INBOUND_RTP);
    Map<String, Object> remote = first(report, RTCStatsType.REMOTE_INBOUND_RTP);
    double received = growth(transport, "bytesReceived");
    double sent = growth(transport, "bytesSent");
    return new Statistics(
        received > 0,
        Stream.of("localCandidateId", "remoteCandidateId")
            .map(end -> named(report, pair.get(end)))
            .anyMatch(
                end ->
                    "relay".equals(end.get("candidateType")) || end.containsKey("relayProtocol")),
        sent * 8 / 1_000 / seconds,
        number(pair, "currentRoundTripTime") * 1_000,
        new Statistics.Video(
            number(pair, "availableOutgoingBitrate") / 1_000,
            (growth(rtp, "framesSent") + growth(incoming, "framesDecoded")) / seconds,
            Math.min(1, growth(rtp, "totalEncodeTime") / seconds)),
        // A packet that was sent again is no longer counted as lost.
        new Statistics.Rtp(
            (long)
                (number(rtp, "packetsSent")
                    + number(incoming, "packetsReceived")
                    + number(incoming, "packetsLost")),
            (long)
                (Math.max(number(remote, "packetsLost"), number(rtp, "retransmittedPacketsSent"))
                    + number(incoming, "packetsLost")
                    + number(incoming, "retransmittedPacketsReceived")),
            (rtp.isEmpty() ? received : sent) * 8 / 1_000 / seconds,
            (number(remote, "jitter") + number(incoming, "jitter")) * 1_000));
  }

  private double growth(Map<String, Object> values, String name) {
    double total = number(values, name);
    return Math.max(0, total - Objects.requireNonNullElse(totals.put(name, total), 0.0));
  }

  private static Map<String, Object> first(RTCStatsReport report, RTCStatsType type) {
    return report.getStats().values().stream()
        .filter(stats -> stats.getType() == type)
        .findFirst()
        .map(RTCStats::getAttributes)
        .orElse(Map.of());
  }

  private static Map<String, Object> named(RTCStatsReport report, @Nullable Object id) {
    RTCStats stats = report.getStats().get(String.valueOf(id));
    return stats == null ? Map.of() : stats.getAttributes();
  }

  private static double number(Map<String, Object> values, String name) {
    return values.get(name) instanceof Number value ? value.doubleValue() : 0;
  }
}
