package org.casement.room.subscription;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.api.TrackKind;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.casement.room.protocol.Capabilities;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens and closes all of a room's subscriptions, forwards the negotiation between their ends, and
 * reconnects them as each one's {@link RoutePolicy} decides.
 */
public final class Subscriptions {
  private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);
  private static final int MAX_NEGOTIATION_CHARS = 200_000;

  private final ParticipantChannels channels;
  private final SubscriptionListener listener;
  private final LongSupplier clock;
  private final BandwidthController bandwidth;
  private final Set<Subscription> subscriptions = new LinkedHashSet<>();
  private final Map<Integer, Subscription> byConnectionId = new HashMap<>();

  /** The media server's subscriptions, by track. */
  private final Map<String, Subscription> ingests = new HashMap<>();

  private final Map<String, Capabilities> capabilities = new HashMap<>();
  private int lastConnectionId;

  public Subscriptions(
      ParticipantChannels channels,
      SubscriptionListener listener,
      LongSupplier clock,
      BandwidthController bandwidth) {
    this.channels = channels;
    this.listener = listener;
    this.clock = clock;
    this.bandwidth = bandwidth;
  }

  /** Call it before the participant publishes or subscribes. */
  public void addParticipant(String participant, Capabilities its) {
    capabilities.put(participant, its);
  }

  /**
   * Subscribes a participant to a track, unless it is subscribed already or the track is private to
   * someone else. The publisher is told later, by {@link BandwidthController#allocate}.
   */
  public void subscribe(String publisher, TrackInfo track, String subscriber) {
    Capabilities common = capabilitiesOf(publisher).and(capabilitiesOf(subscriber));
    boolean wanted =
        !subscriber.equals(ParticipantInfo.MEDIA_SERVER)
            || (track.kind() != TrackKind.DATA && common.webRtc());
    if (wanted && track.isFor(subscriber) && bandwidth.find(subscriber, track.id()) == null) {
      open(new Subscription(publisher, track, subscriber, common, clock.getAsLong()));
    }
  }

  private void open(Subscription subscription) {
    String trackId = subscription.track.id();
    String subscriber = subscription.subscriber;
    if (subscription.route.isTunnel() && !canTunnel(subscription)) {
      giveUp(subscription);
      return;
    }
    subscriptions.add(subscription);
    if (subscription.isIngest()) {
      ingests.put(trackId, subscription);
    } else {
      subscription.ingestId = ingestFor(subscription, Subscription.AWAITING_INGEST);
    }
    subscription.connectionId = newConnectionId(subscription);
    LOG.debug("Subscription {} opened", subscription);
    announce(
        subscription,
        new Message.Subscribed(trackId, subscription.parametersFor(subscriber, channels)));
  }

  public void trackChanged(TrackInfo track) {
    for (Subscription subscription : to(track.id())) {
      subscription.track = track;
      bandwidth.update(subscription);
    }
  }

  public List<String> subscribersOf(String trackId) {
    return to(trackId).stream().map(subscription -> subscription.subscriber).toList();
  }

  public void closeTrack(String trackId) {
    to(trackId).forEach(subscription -> close(subscription, ""));
  }

  /** Closes the participant's subscriptions, and all those to its tracks. */
  public void closeParticipant(String participant) {
    all().filter(each -> each.involves(participant)).toList().forEach(each -> close(each, ""));
    bandwidth.remove(participant);
    capabilities.remove(participant);
  }

  /** Takes all subscriptions off the media server. */
  public void closeMediaServer() {
    closeParticipant(ParticipantInfo.MEDIA_SERVER);
    // Those who could not reach this server may be able to reach the next.
    subscriptions.forEach(subscription -> subscription.avoidsServer = false);
    reviewRoutes();
  }

  /** Handles a message about a subscription. Only that subscription's own ends are listened to. */
  public void receive(String from, Message message) {
    if (message instanceof Message.Unsubscribe request) {
      Optional.ofNullable(bandwidth.find(from, request.trackId())).ifPresent(own -> close(own, ""));
    } else if (message instanceof Message.Demand demand) {
      Subscription own = bandwidth.find(from, demand.trackId());
      if (own != null) {
        own.visible = !demand.hidden();
        own.priorityOverride = demand.priority().orElse(null);
        bandwidth.update(own);
      }
    } else if (message instanceof Message.OfConnection about) {
      Subscription named = byConnectionId.get(about.connectionId());
      if (named != null
          && named.isMedia()
          && (from.equals(named.sender()) || from.equals(named.subscriber))) {
        receive(from, named, about);
      }
    }
  }

  private void receive(String from, Subscription subscription, Message.OfConnection message) {
    boolean fromSender = from.equals(subscription.sender());
    String to = subscription.otherEnd(from);
    long now = clock.getAsLong();
    if (message instanceof Message.Negotiate negotiate) {
      subscription.negotiatedChars =
          Math.min(subscription.negotiatedChars, MAX_NEGOTIATION_CHARS)
              + negotiate.data().toString().length();
      if (subscription.negotiatedChars <= MAX_NEGOTIATION_CHARS) {
        channels.send(to, negotiate);
      }
    } else if (message.connectionId() == subscription.trialId) {
      if (!fromSender && message instanceof Message.Flow flow && flow.flowing()) {
        subscription.route.trialPassed();
      }
    } else if (message instanceof Message.Packet packet) {
      if (subscription.route.isTunnel()
          && subscription.tunnelLimiter.allows(
              fromSender, packet.payload(), channels.isReachable(to), now)) {
        channels.send(to, packet);
      }
    } else if (message instanceof Message.Flow flow) {
      if (fromSender) {
        subscription.route.publisherReceives(flow.flowing(), now);
      } else {
        subscription.route.subscriberReceives(flow.flowing());
      }
    } else if (message instanceof Message.Report report) {
      // The publisher measures a direct connection, and the subscriber one from a media server.
      if (fromSender == (subscription.ingestId == Subscription.DIRECT)) {
        subscription.report(report.reading(), byConnectionId.get(subscription.ingestId), now);
      }
    } else if (message instanceof Message.Broken broken) {
      connectionFailed(subscription, broken.reason().replaceAll("\\p{C}", " "));
    }
  }

  /** Takes the next step of each subscription's {@link RoutePolicy}. */
  public void reviewRoutes() {
    for (Subscription subscription : all().filter(Subscription::isMedia).toList()) {
      if (!subscription.isIngest()
          && subscription.ingestId != ingestFor(subscription, subscription.ingestId)) {
        reroute(subscription);
      }
      Subscription ingest =
          subscription.ingestId == Subscription.DIRECT
              ? null
              : ingests.get(subscription.track.id());
      boolean reachable =
          channels.isReachable(subscription.sender())
              && channels.isReachable(subscription.subscriber)
              && (ingest == null || ingest.route.isFlowing());
      switch (subscription.route.next(reachable, canTunnel(subscription), clock.getAsLong())) {
        case CONNECT, TUNNEL -> {
          disconnect(subscription);
          reconnect(subscription);
        }
        case BEGIN_TRIAL -> beginTrial(subscription);
        case END_TRIAL -> endTrial(subscription);
        case GIVE_UP -> giveUp(subscription);
        case NONE -> {}
      }
    }
  }

  /** Whether another participant reports media from or to this one. */
  public boolean hasFlowingMedia(String participant) {
    return all()
        .anyMatch(
            each ->
                each.involves(participant)
                    && each.route.isFlowing()
                    && channels.isReachable(each.otherEnd(participant)));
  }

  /**
   * The guests whose media is interrupted. Only subscriptions with the host count, because an
   * interruption between two guests could be on either one's side.
   */
  public Set<String> interruptedGuests() {
    return all()
        .filter(
            each ->
                each.route.isInterrupted()
                    && (each.publisher.equals(ParticipantInfo.HOST)
                        || (each.involves(ParticipantInfo.HOST) && !each.isForwarded())))
        .map(each -> each.publisher.equals(ParticipantInfo.HOST) ? each.subscriber : each.publisher)
        .collect(Collectors.toSet());
  }

  Stream<Subscription> all() {
    return subscriptions.stream();
  }

  /** A subscriber moves to the media server only once the track is arriving there. */
  private int ingestFor(Subscription subscription, int untilThen) {
    Subscription ingest = ingests.get(subscription.track.id());
    return ingest == null || subscription.avoidsServer || !subscription.capabilities.webRtc()
        ? Subscription.DIRECT
        : ingest.route.isFlowing() ? ingest.connectionId : untilThen;
  }

  /** Moves the subscription to the media server, or off it. */
  private void reroute(Subscription subscription) {
    disconnect(subscription);
    subscription.ingestId = ingestFor(subscription, subscription.ingestId);
    subscription.route = new RoutePolicy(clock.getAsLong());
    reconnect(subscription);
  }

  /** An empty reason means that the subscriber closed it, unless it had already gone silent. */
  private void connectionFailed(Subscription subscription, String reason) {
    if (reason.isEmpty() && !subscription.route.isInterrupted()) {
      listener.closedBySubscriber(subscription.subscriber);
    }
    subscription.lastFailure = reason.substring(0, Math.min(reason.length(), 300));
    subscription.route.failed(clock.getAsLong());
  }

  private Capabilities capabilitiesOf(String participant) {
    return capabilities.getOrDefault(participant, Capabilities.ALL);
  }

  private boolean canTunnel(Subscription subscription) {
    return subscription.tunnelObstacle(channels).isEmpty();
  }

  private void reconnect(Subscription subscription) {
    subscription.connectionId = newConnectionId(subscription);
    subscription.rate = Subscription.NOT_SERVED;
    subscription.reading = null;
    subscription.lastFailure = "";
    subscription.tunnelLimiter = new TunnelLimiter(subscription.track.kind());
    LOG.info(
        "Subscription {} reconnects{}",
        subscription,
        subscription.route.isTunnel()
            ? " through the tunnel"
            : subscription.isForwarded() ? " through the media server" : "");
    announce(
        subscription,
        new Message.Renewed(
            subscription.track.id(),
            subscription.parametersFor(subscription.subscriber, channels)));
  }

  /** Tells the subscriber of a new connection. */
  private void announce(Subscription subscription, Message message) {
    channels.send(subscription.subscriber, message);
    bandwidth.update(subscription);
    if (subscription.route.isTunnel()) {
      listener.tunnelled(subscription.subscriber, subscription.track.kind());
    }
  }

  private void beginTrial(Subscription subscription) {
    subscription.trialId = newConnectionId(subscription);
    LOG.debug("Subscription {} tries a direct connection beside its tunnel", subscription);
    for (String end : List.of(subscription.subscriber, subscription.publisher)) {
      channels.send(
          end,
          new Message.Trial(
              ConnectionParameters.direct(subscription.trialId, channels.iceFor(end)),
              end.equals(subscription.publisher)));
    }
  }

  private void endTrial(Subscription subscription) {
    if (byConnectionId.remove(subscription.trialId) != null) {
      var over = new Message.TrialOver(subscription.trialId);
      channels.send(subscription.subscriber, over);
      channels.send(subscription.publisher, over);
      subscription.trialId = 0;
    }
  }

  /** A forwarded subscription falls back to a direct connection. Any other ends. */
  private void giveUp(Subscription subscription) {
    String reason = subscription.failure(channels);
    LOG.info("Subscription {} could not connect", subscription);
    if (subscription.isForwarded()) {
      listener.forwardingFailed(subscription.otherEnd(ParticipantInfo.MEDIA_SERVER), reason);
      subscription.avoidsServer = true;
      if (subscription.isIngest()) {
        close(subscription, "");
      } else {
        reroute(subscription);
      }
      return;
    }
    close(subscription, reason);
    if (subscription.publisher.equals(ParticipantInfo.HOST)) {
      boolean neverConnected =
          subscription.track.kind() == TrackKind.VIDEO
              && subscription.capabilities.webRtc()
              && all()
                  .noneMatch(
                      other -> other.involves(subscription.subscriber) && other.route.hasBeenUp());
      listener.subscriptionFailed(subscription.subscriber, reason, neverConnected);
    }
  }

  private void close(Subscription subscription, String reason) {
    subscriptions.remove(subscription);
    ingests.remove(subscription.track.id(), subscription);
    bandwidth.remove(subscription);
    disconnect(subscription);
    LOG.debug("Subscription {} closed", subscription);
    channels.send(
        subscription.subscriber,
        new Message.Unsubscribed(subscription.track.id(), subscription.connectionId, reason));
  }

  /** Tells the sender to close the current connection. */
  private void disconnect(Subscription subscription) {
    endTrial(subscription);
    byConnectionId.remove(subscription.connectionId);
    var hangUp = new Message.HangUp(subscription.track.id(), subscription.connectionId);
    if (subscription.isMedia()) {
      channels.send(subscription.sender(), hangUp);
    }
    if (subscription.isIngest()) {
      channels.send(ParticipantInfo.MEDIA_SERVER, hangUp);
    }
  }

  /** Returns an id for a stream's packets, which no subscription will have. */
  public int reserveConnectionId() {
    return ++lastConnectionId;
  }

  private int newConnectionId(Subscription subscription) {
    subscription.negotiatedChars = 0;
    byConnectionId.put(++lastConnectionId, subscription);
    return lastConnectionId;
  }

  private List<Subscription> to(String trackId) {
    return all().filter(subscription -> subscription.track.id().equals(trackId)).toList();
  }
}
