package org.casement.room.subscription;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.quality.QualityRater;
import org.casement.quality.Reading;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Verbosity;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the subscriptions' reports into each participant's network quality, and sends everyone as
 * much of that as they have asked for.
 */
public final class QualityMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(QualityMonitor.class);

  /** The share of a rate cap that a picture's sender really uses. */
  private static final double VIDEO_SHARE = 0.75;

  /** One participant's verbosity, and the quality that it was last sent of each other. */
  private record Watcher(Verbosity verbosity, Map<String, NetworkQuality> lastSent) {}

  private final ParticipantChannels channels;
  private final Subscriptions subscriptions;
  private final QualityRater rater = new QualityRater();
  private final Map<String, Watcher> watchers = new LinkedHashMap<>();

  public QualityMonitor(ParticipantChannels channels, Subscriptions subscriptions) {
    this.channels = channels;
    this.subscriptions = subscriptions;
  }

  public void setVerbosity(String participant, Verbosity verbosity) {
    watchers.put(participant, new Watcher(verbosity, new HashMap<>()));
  }

  public void remove(String participant) {
    watchers.remove(participant);
    watchers.values().forEach(watcher -> watcher.lastSent.remove(participant));
  }

  /** Call it once a second. */
  public void update(long now) {
    subscriptions.all().forEach(QualityMonitor::logRoute);
    List<QualityRater.SubscriptionReading> reports =
        subscriptions
            .all()
            .filter(each -> each.route.isFlowing())
            .flatMap(QualityMonitor::report)
            .toList();
    Map<String, NetworkQuality> qualities = rater.rate(watchers.keySet(), reports, now);
    Set<String> publishers =
        reports.stream()
            .map(QualityRater.SubscriptionReading::publisher)
            .collect(Collectors.toSet());
    watchers.forEach(
        (participant, watcher) -> {
          if (channels.isReachable(participant)) {
            // In a crowd, a guest is sent only its own quality and the publishers'.
            boolean getsAll =
                watchers.size() <= ParticipantInfo.CROWD_THRESHOLD
                    || participant.equals(ParticipantInfo.HOST);
            Stream.concat(
                    Stream.of(participant), (getsAll ? qualities.keySet() : publishers).stream())
                .forEach(subject -> send(participant, watcher, subject, qualities.get(subject)));
          }
        });
  }

  private void send(
      String participant, Watcher watcher, String subject, @Nullable NetworkQuality full) {
    int verbosity =
        subject.equals(participant) ? watcher.verbosity.local() : watcher.verbosity.remote();
    if (verbosity > 0 && full != null) {
      NetworkQuality quality = full.at(verbosity);
      if (!quality.equals(watcher.lastSent.put(subject, quality))) {
        channels.send(participant, new Message.Quality(subject, quality));
      }
    }
  }

  /** Logged here and not for each report, so that a guest's reports cannot flood the log. */
  private static void logRoute(Subscription subscription) {
    if (subscription.reading != null) {
      NetworkQuality.Metrics metrics = subscription.reading.metrics();
      String route =
          ("route " + metrics.route() + ", lane " + metrics.lane()).toLowerCase(Locale.ROOT);
      if (!route.equals(subscription.loggedRoute)) {
        subscription.loggedRoute = route;
        LOG.info("Subscription {} uses {}", subscription, route);
      }
    }
  }

  /** Bandwidth above a cap that the subscriber chose does not count as needed. */
  private static Stream<QualityRater.SubscriptionReading> report(Subscription subscription) {
    return Stream.ofNullable(subscription.reading)
        .map(
            reading -> {
              NetworkQuality.Metrics metrics = reading.metrics();
              int needed =
                  subscription.cappedByChoice
                      ? (int)
                          Math.min((double) metrics.neededKbps(), subscription.rate * VIDEO_SHARE)
                      : metrics.neededKbps();
              return new QualityRater.SubscriptionReading(
                  subscription.sender(),
                  subscription.subscriber,
                  new Reading(
                      metrics.withBitrates(metrics.kbps(), metrics.availableKbps(), needed),
                      reading.congested(),
                      reading.overloaded()));
            });
  }
}
