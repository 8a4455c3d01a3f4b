package org.casement.room.subscription;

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
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.jspecify.annotations.Nullable;

/** Gives each subscription its share of the subscriber's downlink, and tells the senders. */
public final class BandwidthController {
  private static final long STALE_MILLIS = 2_500;

  /** A relay is shared with other rooms, and is not built for more. */
  private static final int MAX_TUNNEL_KBPS = 8_000;

  private static final class Subscriber {
    final Map<String, Subscription> byTrack = new LinkedHashMap<>();
    final BandwidthEstimator downlink = new BandwidthEstimator();
    BandwidthProfile profile = BandwidthProfile.DEFAULT;

    List<Subscription> active() {
      return byTrack.values().stream().filter(Subscription::isActive).toList();
    }
  }

  private final ParticipantChannels channels;
  private final Map<String, Subscriber> subscribers = new HashMap<>();

  /** The subscribers whose rates the next {@link #allocate} has to work out again. */
  private final Set<String> changed = new LinkedHashSet<>();

  public BandwidthController(ParticipantChannels channels) {
    this.channels = channels;
  }

  public void setProfile(String participant, BandwidthProfile profile) {
    subscriber(participant).profile = profile;
    changed.add(participant);
  }

  /** Updates the downlink estimates from the latest reports. Call it once a second. */
  public void updateEstimates(long now) {
    subscribers.forEach(
        (participant, subscriber) -> {
          List<Subscription> active = subscriber.active();
          int before = subscriber.downlink.estimate();
          subscriber.downlink.update(
              active.stream()
                  .filter(
                      each ->
                          active.size() > 1
                              && !each.isIngest()
                              && each.rate > 0
                              && now - each.reportedAt < STALE_MILLIS)
                  .map(each -> each.reading)
                  .filter(Objects::nonNull)
                  .map(BandwidthController::report)
                  .toList(),
              now);
          if (subscriber.downlink.estimate() != before) {
            changed.add(participant);
          }
        });
  }

  /**
   * Sends the rates that have changed. This is also how a publisher learns of a new connection, so
   * that none starts without its cap.
   */
  public void allocate() {
    changed.forEach(participant -> allocate(subscriber(participant)));
    changed.clear();
  }

  private void allocate(Subscriber subscriber) {
    List<Subscription> active = subscriber.active();
    int cap =
        subscriber.profile.maxKbps() == 0 ? Message.Serve.UNLIMITED : subscriber.profile.maxKbps();
    // A single track does its own congestion control, so the estimate is only used to divide.
    int budget = active.size() > 1 ? Math.min(cap, subscriber.downlink.estimate()) : cap;
    int[] rates =
        BandwidthAllocator.allocate(
            subscriber.profile.mode(),
            budget,
            active.stream().map(BandwidthController::claim).toList());
    for (Subscription subscription : subscriber.byTrack.values()) {
      int index = active.indexOf(subscription);
      subscription.cappedByChoice = budget == cap;
      if (subscription.isMedia()) {
        setRate(subscription, index < 0 ? 0 : rates[index]);
      }
      boolean off = index >= 0 && rates[index] == 0;
      if (off != subscription.switchedOff) {
        subscription.switchedOff = off;
        channels.send(
            subscription.subscriber,
            new Message.Switched(subscription.track.id(), subscription.connectionId, off));
      }
    }
  }

  @Nullable Subscription find(String participant, String trackId) {
    return subscriber(participant).byTrack.get(trackId);
  }

  /** The subscription is new, or something about it has changed. */
  void update(Subscription subscription) {
    subscriber(subscription.subscriber).byTrack.put(subscription.track.id(), subscription);
    changed.add(subscription.subscriber);
  }

  void remove(Subscription subscription) {
    subscriber(subscription.subscriber).byTrack.remove(subscription.track.id());
    changed.add(subscription.subscriber);
  }

  void remove(String participant) {
    subscribers.remove(participant);
    changed.remove(participant);
  }

  private void setRate(Subscription subscription, int share) {
    int rate = subscription.route.isTunnel() ? Math.min(share, MAX_TUNNEL_KBPS) : share;
    if (rate != subscription.rate) {
      ConnectionParameters connection =
          subscription.rate == Subscription.NOT_SERVED
              ? subscription.parametersFor(subscription.sender(), channels)
              : ConnectionParameters.idOnly(subscription.connectionId);
      channels.send(
          subscription.sender(), new Message.Serve(subscription.track.id(), connection, rate));
      subscription.rate = rate;
    }
  }

  private static BandwidthAllocator.Claim claim(Subscription subscription) {
    return new BandwidthAllocator.Claim(
        subscription.track.kind(),
        Objects.requireNonNullElse(subscription.priorityOverride, subscription.track.priority()));
  }

  private static BandwidthEstimator.Report report(Reading reading) {
    NetworkQuality.Metrics metrics = reading.metrics();
    return new BandwidthEstimator.Report(
        (int) (metrics.kbps() * (1 - metrics.lossFraction())), reading.congested());
  }

  private Subscriber subscriber(String participant) {
    return subscribers.computeIfAbsent(participant, any -> new Subscriber());
  }
}
