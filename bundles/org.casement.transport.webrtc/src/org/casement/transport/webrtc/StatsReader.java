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

/**
 * Turns the running totals in WebRTC's statistics into figures for the time since the last report.
 */
final class StatsReader {
  /**
   * ICE's connectivity checks on the selected route: how many were answered, and the latest round
   * trip or the mean one, whichever is less.
   */
  record Checks(long answered, double roundTripMillis) {}

  private final Map<String, Double> totals = new HashMap<>();
  private long at = System.nanoTime();

  /** {@code extraBytesSent} is the running total of the subscription's extra connections. */
  Statistics read(RTCStatsReport report, long extraBytesSent) {
    long now = System.nanoTime();
    double seconds = (now - at) / 1e9;
    at = now;
    Map<String, Object> transport = first(report, RTCStatsType.TRANSPORT);
    Map<String, Object> pair = named(report, transport.get("selectedCandidatePairId"));
    Map<String, Object> rtp = first(report, RTCStatsType.OUTBOUND_RTP);
    Map<String, Object> incoming = first(report, RTCStatsType.INBOUND_RTP);
    Map<String, Object> remote = first(report, RTCStatsType.REMOTE_INBOUND_RTP);
    double received = increase(transport, "bytesReceived");
    double sent = increase(transport, "bytesSent");
    return new Statistics(
        received > 0,
        Stream.of("localCandidateId", "remoteCandidateId")
            .map(end -> named(report, pair.get(end)))
            .anyMatch(
                end ->
                    "relay".equals(end.get("candidateType")) || end.containsKey("relayProtocol")),
        (sent + increase(Map.of("extra", extraBytesSent), "extra")) * 8 / 1_000 / seconds,
        number(pair, "currentRoundTripTime") * 1_000,
        new Statistics.Video(
            number(pair, "availableOutgoingBitrate") / 1_000,
            (increase(rtp, "framesSent") + increase(incoming, "framesDecoded")) / seconds,
            Math.min(1, increase(rtp, "totalEncodeTime") / seconds)),
        // WebRTC stops counting a packet as lost once it is retransmitted, so retransmissions are
        // counted too.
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

  static Checks checks(RTCStatsReport report) {
    Map<String, Object> pair = selectedPair(report);
    long answered = (long) number(pair, "responsesReceived");
    double mean = number(pair, "totalRoundTripTime") / Math.max(1, answered);
    return new Checks(answered, Math.min(mean, number(pair, "currentRoundTripTime")) * 1_000);
  }

  /**
   * Describes the selected candidate pair without its addresses, or returns "" if there is none.
   */
  static String route(RTCStatsReport report) {
    Map<String, Object> pair = selectedPair(report);
    return route(
        named(report, pair.get("localCandidateId")), named(report, pair.get("remoteCandidateId")));
  }

  static String route(Map<String, Object> local, Map<String, Object> remote) {
    if (local.isEmpty() || remote.isEmpty()) {
      return "";
    }
    Object toTurn = local.get("relayProtocol");
    return local.get("candidateType")
        + " to "
        + remote.get("candidateType")
        + (toTurn == null ? "" : ", with TURN over " + toTurn);
  }

  private double increase(Map<String, Object> values, String name) {
    double total = number(values, name);
    return Math.max(0, total - Objects.requireNonNullElse(totals.put(name, total), 0.0));
  }

  private static Map<String, Object> selectedPair(RTCStatsReport report) {
    return named(report, first(report, RTCStatsType.TRANSPORT).get("selectedCandidatePairId"));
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
