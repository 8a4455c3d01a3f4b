package org.casement.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Flow;

/**
 * Works out each participant's quality from the lines between them. A line has two ends, so a bad
 * one is held against the end that is not seen to do well with others.
 */
public final class Standings {
  /** One subscription's latest reading. */
  public record Line(String publisher, String subscriber, Reading reading) {
    Grade grade() {
      return Grade.of(reading.metrics());
    }
  }

  /** The health of someone with no other peer: neither good nor bad. */
  private static final double UNKNOWN = 3.5;

  private final Map<String, Map<Flow, Damper>> dampers = new HashMap<>();

  public Map<String, NetworkQuality> judge(Set<String> participants, List<Line> lines, long now) {
    Map<String, Map<String, Integer>> worstByPeer = new HashMap<>();
    Map<String, Map<Flow, List<Line>>> flows = new HashMap<>();
    for (Line line : lines) {
      for (String end : List.of(line.publisher, line.subscriber)) {
        worstByPeer
            .computeIfAbsent(end, any -> new HashMap<>())
            .merge(peer(line, end), line.grade().level(), Math::min);
        flows
            .computeIfAbsent(end, any -> new EnumMap<>(Flow.class))
            .computeIfAbsent(flow(line, end), any -> new ArrayList<>())
            .add(line);
      }
    }
    dampers.keySet().retainAll(participants);
    Map<String, NetworkQuality> result = new HashMap<>();
    for (String id : participants) {
      // A media server has no level, so a fault that was held against it would show nowhere.
      Predicate<Line> excused =
          line -> participants.contains(peer(line, id)) && isExcused(id, line, worstByPeer);
      result.put(id, judge(id, flows.getOrDefault(id, Map.of()), excused, now));
    }
    return result;
  }

  private NetworkQuality judge(
      String id, Map<Flow, List<Line>> flows, Predicate<Line> excused, long now) {
    Map<Flow, Integer> levels = new EnumMap<>(Flow.class);
    Map<Flow, NetworkQuality.Metrics> metrics = new EnumMap<>(Flow.class);
    Grade least = Grade.BEST;
    for (Flow flow : Flow.values()) {
      List<Line> lines = flows.getOrDefault(flow, List.of());
      Optional<Line> telling = telling(id, lines);
      Grade grade =
          dampers
              .computeIfAbsent(id, any -> new EnumMap<>(Flow.class))
              .computeIfAbsent(flow, any -> new Damper())
              .next(telling.filter(excused.negate()).map(Line::grade).orElse(Grade.BEST), now);
      levels.put(flow, grade.level());
      least = least.orWorse(grade);
      int kbps = lines.stream().mapToInt(line -> line.reading.metrics().kbps()).sum();
      telling
          .map(line -> line.reading.metrics())
          .ifPresent(
              own ->
                  metrics.put(flow, own.withBitrates(kbps, own.availableKbps(), own.neededKbps())));
    }
    boolean overloaded =
        flows.getOrDefault(Flow.SEND_VIDEO, List.of()).stream()
            .anyMatch(line -> line.reading.overloaded());
    return new NetworkQuality(
        least.level(),
        levels,
        overloaded && least.level() > UNKNOWN ? NetworkQuality.Cause.PROCESSOR : least.cause(),
        metrics);
  }

  /** The worst line to the best peer: a link is at least as good as what it carries for anyone. */
  private static Optional<Line> telling(String id, List<Line> lines) {
    Comparator<Line> byLevel = Comparator.comparingInt(line -> line.grade().level());
    Map<String, Line> worst = new LinkedHashMap<>();
    lines.forEach(line -> worst.merge(peer(line, id), line, BinaryOperator.minBy(byLevel)));
    return worst.values().stream().max(byLevel);
  }

  private static boolean isExcused(
      String id, Line line, Map<String, Map<String, Integer>> worstByPeer) {
    if (line.grade().level() == NetworkQuality.BEST) {
      return false;
    }
    double own = health(id, peer(line, id), worstByPeer);
    double other = health(peer(line, id), id, worstByPeer);
    return own > other && own >= UNKNOWN && other <= UNKNOWN;
  }

  private static double health(
      String id, String except, Map<String, Map<String, Integer>> worstByPeer) {
    return worstByPeer.getOrDefault(id, Map.of()).entrySet().stream()
        .filter(peer -> !peer.getKey().equals(except))
        .mapToDouble(Map.Entry::getValue)
        .max()
        .orElse(UNKNOWN);
  }

  private static String peer(Line line, String end) {
    return end.equals(line.publisher) ? line.subscriber : line.publisher;
  }

  private static Flow flow(Line line, String end) {
    boolean sound = line.reading.metrics().lane() == NetworkQuality.Lane.SOUND;
    if (end.equals(line.publisher)) {
      return sound ? Flow.SEND_AUDIO : Flow.SEND_VIDEO;
    }
    return sound ? Flow.RECEIVE_AUDIO : Flow.RECEIVE_VIDEO;
  }
}
