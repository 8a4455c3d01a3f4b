package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.casement.quality.Reading;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.NetworkQuality;
import org.jspecify.annotations.Nullable;

/** Says what each of a subscriber's lines may carry. */
final class Shares {
  private static final long STALE_MILLIS = 2_500;

  /** A relay is shared with other rooms, and is not built for more. */
  private static final int MOST_TUNNEL_KBPS = 8_000;

  private static final class Subscriber {
    final Map<String, Line> byTrack = new LinkedHashMap<>();
    final Downlink downlink = new Downlink();
    BandwidthProfile profile = BandwidthProfile.DEFAULT;

    List<Line> active() {
      return byTrack.values().stream().filter(Line::isActive).toList();
    }
  }

  private final Hub.Port port;
  private final Map<String, Subscriber> subscribers = new HashMap<>();
  private final Set<String> unsettled = new LinkedHashSet<>();

  Shares(Hub.Port port) {
    this.port = port;
  }

  void setProfile(String member, Message wishes) {
    subscriber(member).profile =
        new BandwidthProfile(
            wishes
                .choice("mode", BandwidthProfile.Mode.class)
                .orElse(BandwidthProfile.DEFAULT.mode()),
            Math.max(0, wishes.number("maxKbps")));
    unsettled.add(member);
  }

  @Nullable Line find(String member, String track) {
    return subscriber(member).byTrack.get(track);
  }

  /** The line is new, or something about it has changed. */
  void put(Line line) {
    subscriber(line.subscriber).byTrack.put(line.track.id(), line);
    unsettled.add(line.subscriber);
  }

  void remove(Line line) {
    subscriber(line.subscriber).byTrack.remove(line.track.id());
    unsettled.add(line.subscriber);
  }

  void forget(String member) {
    subscribers.remove(member);
    unsettled.remove(member);
  }

  /** Comes once a second. */
  void judge(long now) {
    subscribers.forEach(
        (member, subscriber) -> {
          List<Line> active = subscriber.active();
          int before = subscriber.downlink.estimate();
          subscriber.downlink.judge(
              active.stream()
                  .filter(
                      line ->
                          active.size() > 1
                              && !line.isFeed()
                              && line.rate > 0
                              && now - line.readAt < STALE_MILLIS)
                  .map(line -> line.reading)
                  .filter(Objects::nonNull)
                  .map(Shares::report)
                  .toList(),
              now);
          if (subscriber.downlink.estimate() != before) {
            unsettled.add(member);
          }
        });
  }

  /** A publisher first hears of a line here, so that no line starts without its cap. */
  void allocate() {
    unsettled.forEach(member -> allocate(subscriber(member)));
    unsettled.clear();
  }

  /**
   * One track alone paces itself, so the estimate counts only where there is something to share.
   */
  private void allocate(Subscriber subscriber) {
    List<Line> active = subscriber.active();
    int cap =
        subscriber.profile.maxKbps() == 0 ? Allocator.UNLIMITED : subscriber.profile.maxKbps();
    int budget = active.size() > 1 ? Math.min(cap, subscriber.downlink.estimate()) : cap;
    int[] rates =
        Allocator.share(
            subscriber.profile.mode(),
            budget,
            active.stream()
                .map(
                    line ->
                        new Allocator.Claim(
                            line.track.kind(),
                            Objects.requireNonNullElse(line.override, line.track.priority())))
                .toList());
    for (Line line : subscriber.byTrack.values()) {
      int place = active.indexOf(line);
      line.cappedByChoice = budget == cap;
      if (line.isMedia()) {
        allow(line, place < 0 ? 0 : rates[place]);
      }
      if (line.off != (place >= 0 && rates[place] == 0)) {
        line.off = !line.off;
        port.send(line.subscriber, line.about("switched").with("off", line.off));
      }
    }
  }

  private void allow(Line line, int share) {
    int rate = line.path.isTunnel() ? Math.min(share, MOST_TUNNEL_KBPS) : share;
    if (rate != line.rate) {
      Message terms =
          line.rate < 0 ? line.opening("serve", port, line.sender()) : line.about("serve");
      port.send(line.sender(), terms.with("kbps", rate == Allocator.UNLIMITED ? -1 : rate));
      line.rate = rate;
    }
  }

  private static Downlink.Report report(Reading reading) {
    NetworkQuality.Metrics metrics = reading.metrics();
    return new Downlink.Report(
        (int) (metrics.kbps() * (1 - metrics.lossFraction())), reading.congested());
  }

  private Subscriber subscriber(String member) {
    return subscribers.computeIfAbsent(member, any -> new Subscriber());
  }
}
