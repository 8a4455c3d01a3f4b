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
 * Computes each participant's network quality from the readings of all subscriptions. A bad
 * subscription has two ends, and counts against the one that does not have a good connection to
 * anyone else.
 */
public final class QualityRater {
  /** One subscription's latest reading. */
  public record SubscriptionReading(String publisher, String subscriber, Reading reading) {
    Grade grade() {
      return Grade.of(reading.metrics());
    }
  }

  /** The level assumed for a participant with no other peer: neither good nor bad. */
  private static final double UNKNOWN_LEVEL = 3.5;

  private final Map<String, Map<Flow, LevelHysteresis>> hysteresis = new HashMap<>();

  public Map<String, NetworkQuality> rate(
      Set<String> participants, List<SubscriptionReading> subscriptions, long now) {
    Map<String, Map<String, Integer>> worstByPeer = new HashMap<>();
    Map<String, Map<Flow, List<SubscriptionReading>>> flows = new HashMap<>();
    for (SubscriptionReading subscription : subscriptions) {
      for (String end : List.of(subscription.publisher, subscription.subscriber)) {
        worstByPeer
            .computeIfAbsent(end, any -> new HashMap<>())
            .merge(peer(subscription, end), subscription.grade().level(), Math::min);
        flows
            .computeIfAbsent(end, any -> new EnumMap<>(Flow.class))
            .computeIfAbsent(flow(subscription, end), any -> new ArrayList<>())
            .add(subscription);
      }
    }
    hysteresis.keySet().retainAll(participants);
    Map<String, NetworkQuality> result = new HashMap<>();
    for (String id : participants) {
      // A media server has no level of its own, so it is never blamed: the problem would show
      // nowhere.
      Predicate<SubscriptionReading> isPeersFault =
          subscription ->
              participants.contains(peer(subscription, id))
                  && blamesPeer(id, subscription, worstByPeer);
      result.put(id, rate(id, flows.getOrDefault(id, Map.of()), isPeersFault, now));
    }
    return result;
  }

  private NetworkQuality rate(
      String id,
      Map<Flow, List<SubscriptionReading>> flows,
      Predicate<SubscriptionReading> isPeersFault,
      long now) {
    Map<Flow, Integer> levels = new EnumMap<>(Flow.class);
    Map<Flow, NetworkQuality.Metrics> metrics = new EnumMap<>(Flow.class);
    Grade worst = Grade.BEST;
    for (Flow flow : Flow.values()) {
      List<SubscriptionReading> subscriptions = flows.getOrDefault(flow, List.of());
      Optional<SubscriptionReading> representative = representative(id, subscriptions);
      Grade grade =
          hysteresis
              .computeIfAbsent(id, any -> new EnumMap<>(Flow.class))
              .computeIfAbsent(flow, any -> new LevelHysteresis())
              .next(
                  representative
                      .filter(isPeersFault.negate())
                      .map(SubscriptionReading::grade)
                      .orElse(Grade.BEST),
                  now);
      levels.put(flow, grade.level());
      worst = worst.orWorse(grade);
      int kbps =
          subscriptions.stream()
              .mapToInt(subscription -> subscription.reading.metrics().kbps())
              .sum();
      representative
          .map(subscription -> subscription.reading.metrics())
          .ifPresent(
              own ->
                  metrics.put(flow, own.withBitrates(kbps, own.availableKbps(), own.neededKbps())));
    }
    boolean overloaded =
        flows.getOrDefault(Flow.SEND_VIDEO, List.of()).stream()
            .anyMatch(subscription -> subscription.reading.overloaded());
    return new NetworkQuality(
        worst.level(),
        levels,
        overloaded && worst.level() > UNKNOWN_LEVEL
            ? NetworkQuality.Cause.PROCESSOR
            : worst.cause(),
        metrics);
  }

  /**
   * Returns the worst subscription with the best peer. A participant's link is at least as good as
   * its connection to any one peer.
   */
  private static Optional<SubscriptionReading> representative(
      String id, List<SubscriptionReading> subscriptions) {
    Comparator<SubscriptionReading> byLevel =
        Comparator.comparingInt(subscription -> subscription.grade().level());
    Map<String, SubscriptionReading> worst = new LinkedHashMap<>();
    subscriptions.forEach(
        subscription ->
            worst.merge(peer(subscription, id), subscription, BinaryOperator.minBy(byLevel)));
    return worst.values().stream().max(byLevel);
  }

  private static boolean blamesPeer(
      String id, SubscriptionReading subscription, Map<String, Map<String, Integer>> worstByPeer) {
    if (subscription.grade().level() == NetworkQuality.BEST) {
      return false;
    }
    double own = bestLevelWithOthers(id, peer(subscription, id), worstByPeer);
    double other = bestLevelWithOthers(peer(subscription, id), id, worstByPeer);
    return own > other && own >= UNKNOWN_LEVEL && other <= UNKNOWN_LEVEL;
  }

  private static double bestLevelWithOthers(
      String id, String except, Map<String, Map<String, Integer>> worstByPeer) {
    return worstByPeer.getOrDefault(id, Map.of()).entrySet().stream()
        .filter(peer -> !peer.getKey().equals(except))
        .mapToDouble(Map.Entry::getValue)
        .max()
        .orElse(UNKNOWN_LEVEL);
  }

  private static String peer(SubscriptionReading subscription, String end) {
    return end.equals(subscription.publisher) ? subscription.subscriber : subscription.publisher;
  }

  private static Flow flow(SubscriptionReading subscription, String end) {
    boolean audio = subscription.reading.metrics().lane() == NetworkQuality.Lane.SOUND;
    if (end.equals(subscription.publisher)) {
      return audio ? Flow.SEND_AUDIO : Flow.SEND_VIDEO;
    }
    return audio ? Flow.RECEIVE_AUDIO : Flow.RECEIVE_VIDEO;
  }
}
