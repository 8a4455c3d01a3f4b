package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.quality.Reading;
import org.casement.quality.Standings;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Verbosity;
import org.jspecify.annotations.Nullable;

/** Tells each participant as much of everyone's network quality as it has asked for. */
final class Monitor {
  /** In a larger room a guest hears only of itself and of those who publish. */
  private static final int LARGEST_OPEN_ROOM = Register.MOST_LISTED_UNASKED;

  /** Of a cap, as in the picture's own pacing. */
  private static final double VIDEO_SHARE = 0.75;

  private static final class Watcher {
    final Map<String, NetworkQuality> told = new HashMap<>();
    final Verbosity verbosity;

    Watcher(Verbosity verbosity) {
      this.verbosity = verbosity;
    }
  }

  private final Hub.Port port;
  private final Standings standings = new Standings();
  private final Map<String, Watcher> watchers = new LinkedHashMap<>();

  Monitor(Hub.Port port) {
    this.port = port;
  }

  void watch(String member, Message wishes) {
    watchers.put(member, new Watcher(QualityMessages.readVerbosity(wishes)));
  }

  void forget(String member) {
    watchers.remove(member);
    watchers.values().forEach(watcher -> watcher.told.remove(member));
  }

  void judge(Stream<Line> lines, long now) {
    List<Standings.Line> read =
        lines.filter(line -> line.path.isFlowing()).flatMap(Monitor::standing).toList();
    Map<String, NetworkQuality> qualities = standings.judge(watchers.keySet(), read, now);
    Set<String> prominent =
        read.stream().map(Standings.Line::publisher).collect(Collectors.toSet());
    watchers.forEach(
        (member, watcher) -> {
          if (port.isPresent(member)) {
            boolean hearsAll = watchers.size() <= LARGEST_OPEN_ROOM || member.equals(Member.HOST);
            Stream.concat(Stream.of(member), (hearsAll ? qualities.keySet() : prominent).stream())
                .forEach(subject -> tell(member, watcher, subject, qualities.get(subject)));
          }
        });
  }

  private void tell(
      String member, Watcher watcher, String subject, @Nullable NetworkQuality whole) {
    int verbosity = subject.equals(member) ? watcher.verbosity.local() : watcher.verbosity.remote();
    if (verbosity > 0 && whole != null) {
      NetworkQuality quality = whole.at(verbosity);
      if (!quality.equals(watcher.told.put(subject, quality))) {
        port.send(
            member,
            QualityMessages.write(Message.of("quality").with("participant", subject), quality));
      }
    }
  }

  /** What a subscriber has chosen not to get is not needed. */
  private static Stream<Standings.Line> standing(Line line) {
    return Stream.ofNullable(line.reading)
        .map(
            reading -> {
              NetworkQuality.Metrics metrics = reading.metrics();
              int needed =
                  line.cappedByChoice
                      ? (int) Math.min((double) metrics.neededKbps(), line.rate * VIDEO_SHARE)
                      : metrics.neededKbps();
              return new Standings.Line(
                  line.sender(),
                  line.subscriber,
                  new Reading(
                      metrics.withBitrates(metrics.kbps(), metrics.availableKbps(), needed),
                      reading.congested(),
                      reading.overloaded()));
            });
  }
}
