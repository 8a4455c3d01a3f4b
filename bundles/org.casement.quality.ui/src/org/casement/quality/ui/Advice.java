package org.casement.quality.ui;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.Route;

/** One sentence on what limits a room most, and what would help. */
final class Advice {
  private static final Set<Cause> OF_A_LINK = Set.of(Cause.LOSS, Cause.LATENCY, Cause.BANDWIDTH);

  private Advice() {}

  /** {@code everyone} has this participant first. */
  static String on(List<Sample> everyone) {
    if (everyone.isEmpty()) {
      return Texts.get("advice.idle");
    }
    List<Sample> troubled =
        everyone.stream()
            .filter(each -> each.quality().cause() != Cause.NONE)
            .sorted(Comparator.comparingInt(each -> each.quality().level()))
            .toList();
    if (troubled.isEmpty()) {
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
    Sample worst = troubled.get(0);
    Cause cause = worst.quality().cause();
    if (cause == Cause.RECONNECTING) {
      return Texts.get(worst.isLocal() ? "advice.cutOff" : "advice.otherCutOff", worst.name());
    }
    if (cause == Cause.PROCESSOR) {
      return Texts.get(
          worst.isLocal() ? "advice.ownProcessor" : "advice.otherProcessor", worst.name());
    }
    return onLinks(
        troubled.stream().filter(each -> OF_A_LINK.contains(each.quality().cause())).toList(),
        Texts.of("fault", cause));
  }

  /** Two who are marked down together have one line between them, and either may be its cause. */
  private static String onLinks(List<Sample> poor, String fault) {
    List<Sample> others = poor.stream().filter(each -> !each.isLocal()).toList();
    if (others.size() == poor.size()) {
      return Texts.get("advice.other", others.get(0).name(), fault);
    }
    return others.size() == 1
        ? Texts.get("advice.shared", others.get(0).name(), fault)
        : Texts.get("advice.own", fault);
  }
}
