package org.casement.quality.ui;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.Route;

/** Words a short piece of advice on what limits the quality most, and what would help. */
final class Advice {
  private static final Set<Cause> NETWORK_CAUSES =
      Set.of(Cause.LOSS, Cause.LATENCY, Cause.BANDWIDTH);

  private Advice() {}

  /** The local participant must come first in {@code everyone}. */
  static String on(List<Sample> everyone) {
    if (everyone.isEmpty()) {
      return Texts.get("advice.idle");
    }
    List<Sample> degraded =
        everyone.stream()
            .filter(each -> each.quality().cause() != Cause.NONE)
            .sorted(Comparator.comparingInt(each -> each.quality().level()))
            .toList();
    if (degraded.isEmpty()) {
      return everyone.stream()
          .filter(
              each ->
                  each.quality().metrics().entrySet().stream()
                      .anyMatch(
                          flow ->
                              flow.getKey() == NetworkQuality.Flow.RECEIVE_VIDEO
                                  && flow.getValue().route() == Route.TUNNEL))
          .findFirst()
          .map(each -> Texts.get("advice.tunnel", each.name()))
          .orElse(Texts.get("advice.fine"));
    }
    Sample worst = degraded.get(0);
    Cause cause = worst.quality().cause();
    if (cause == Cause.RECONNECTING) {
      return Texts.get(
          worst.isLocal() ? "advice.reconnecting" : "advice.otherReconnecting", worst.name());
    }
    if (cause == Cause.PROCESSOR) {
      return Texts.get(
          worst.isLocal() ? "advice.ownProcessor" : "advice.otherProcessor", worst.name());
    }
    return onConnections(
        degraded.stream().filter(each -> NETWORK_CAUSES.contains(each.quality().cause())).toList(),
        Texts.of("cause", cause));
  }

  /**
   * If only others have a poor level, the fault is at their end. If this participant and one other
   * do, it could be at either end. Otherwise it is at this end.
   */
  private static String onConnections(List<Sample> poor, String symptom) {
    List<Sample> others = poor.stream().filter(each -> !each.isLocal()).toList();
    if (others.size() == poor.size()) {
      return Texts.get("advice.other", others.get(0).name(), symptom);
    }
    return others.size() == 1
        ? Texts.get("advice.shared", others.get(0).name(), symptom)
        : Texts.get("advice.own", symptom);
  }
}
