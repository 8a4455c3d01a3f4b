package org.casement.room.hub;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;
import org.casement.room.model.Labels;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.TrackInfo;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.casement.room.subscription.BandwidthController;
import org.casement.room.subscription.QualityMonitor;
import org.casement.room.subscription.SubscriptionListener;
import org.casement.room.subscription.Subscriptions;

/**
 * The host's authority over who is in the room, what each publishes and who subscribes to it. It
 * does the signaling work of an SFU, but media does not pass through it.
 *
 * <p>Every participant, the host too, sends it {@link Message}s. The sender is known from the
 * channel and never from the message, so nobody can speak for someone else.
 */
public final class Hub {
  private static final int MAX_TRACKS = 12;

  /** Just under a second, so that every second tick is due. */
  private static final long QUALITY_INTERVAL_MILLIS = 950;

  private final ParticipantChannels channels;
  private final LongSupplier clock;
  private final ParticipantRegistry participants;
  private final BandwidthController bandwidth;
  private final Subscriptions subscriptions;
  private final QualityMonitor quality;
  private final DataRouter dataRouter;
  private final StreamRouter streams;
  private final OfferRegistry offers;
  private String mediaServer = "";
  private boolean routesNeedReview;
  private long qualityUpdatedAt;

  public Hub(ParticipantChannels channels, SubscriptionListener listener, LongSupplier clock) {
    this.channels = channels;
    this.clock = clock;
    participants = new ParticipantRegistry(channels);
    bandwidth = new BandwidthController(channels);
    subscriptions = new Subscriptions(channels, listener, clock, bandwidth);
    quality = new QualityMonitor(channels, subscriptions);
    dataRouter = new DataRouter(channels, participants, subscriptions, clock);
    streams = new StreamRouter(channels, subscriptions::reserveConnectionId);
    offers = new OfferRegistry(channels, participants, streams, clock);
  }

  public List<String> participantIds() {
    return participants.all().stream().map(participant -> participant.id).toList();
  }

  List<ParticipantInfo> participants() {
    return participants.all().stream().map(ParticipantState::info).toList();
  }

  /** Adds a participant that has been admitted, with the preferences in its join message. */
  public void join(String id, String name, boolean mayPublish, Message.Join join) {
    var participant = new ParticipantState(id, name);
    participant.mayPublish = mayPublish;
    add(participant, join);
  }

  /** The participant has reloaded its page, and so has lost its tracks and subscriptions. */
  public void rejoin(String id, Message.Join join) {
    ParticipantState participant = Objects.requireNonNull(participants.find(id));
    participant.tracks.clear();
    participant.lastTrackNumber = 0;
    participant.privateTracks.clear();
    participant.asksToPublish = false;
    subscriptions.closeParticipant(id);
    offers.remove(id);
    add(participant, join);
  }

  /** Removes a participant. Publishers close their connections to it, so it gets nothing more. */
  public void leave(String id) {
    if (participants.find(id) != null) {
      subscriptions.closeParticipant(id);
      offers.remove(id);
      quality.remove(id);
      participants.remove(id);
      channels.send(ParticipantInfo.MEDIA_SERVER, new Message.Gone(id));
      bandwidth.allocate();
    }
  }

  /** The room is ending, so participants are not told as each of the others leaves. */
  public void close() {
    participants.clear();
  }

  public boolean mayPublish(String id) {
    return Objects.requireNonNull(participants.find(id)).mayPublish;
  }

  /** Answers any request for permission. Revoking it ends all the participant's tracks but chat. */
  public void setMayPublish(String id, boolean may) {
    ParticipantState participant = Objects.requireNonNull(participants.find(id));
    participant.mayPublish = may;
    participant.asksToPublish = false;
    for (TrackInfo track : List.copyOf(participant.tracks.values())) {
      if (!may && !track.isChat()) {
        unpublish(participant, track.id());
        refuse(
            participant,
            track.id(),
            Problem.NOT_ALLOWED,
            "The host has revoked your permission to present.");
      }
    }
    participants.announce(participant);
    if (!may) {
      offers.withdrawAll(id);
    }
    bandwidth.allocate();
  }

  /**
   * Sends the tracks through the media server of this name, or directly if the name is empty.
   * Everyone is told first, because a media server can see the tracks.
   */
  public void setMediaServer(String name) {
    mediaServer = name;
    participants.sendToAll(new Message.Transport(name));
    if (name.isEmpty()) {
      subscriptions.closeMediaServer();
    } else {
      subscribeToAll(ParticipantInfo.MEDIA_SERVER);
    }
    bandwidth.allocate();
  }

  public void receiveFromMediaServer(Message message) {
    subscriptions.receive(ParticipantInfo.MEDIA_SERVER, message);
    routesNeedReview |= !(message instanceof Message.Negotiate);
  }

  /** Handles a participant's message. Types that only the host may send are ignored. */
  public void receive(String from, Message message) {
    ParticipantState sender = participants.find(from);
    if (sender == null
        || (message instanceof Message.Packet packet && streams.forward(from, packet))) {
      return;
    }
    if (message instanceof Message.Publish publish) {
      publish(sender, publish);
    } else if (message instanceof Message.Update update) {
      update(sender, update.track());
    } else if (message instanceof Message.Unpublish unpublish) {
      if (unpublish(sender, unpublish.trackId())) {
        participants.announce(sender);
      }
    } else if (message instanceof Message.Subscribe subscribe) {
      subscribe(sender, subscribe.trackId());
    } else if (message instanceof Message.Ask) {
      sender.asksToPublish = !sender.mayPublish;
      announceSoon(sender);
    } else if (message instanceof Message.Attributes attributes) {
      setAttributes(sender, attributes.attributes());
    } else if (message instanceof Message.Signal signal) {
      dataRouter.forwardSignal(sender, signal);
    } else if (message instanceof Message.Data data) {
      dataRouter.forwardData(sender, data);
    } else if (message instanceof Message.OfOffers about) {
      offers.receive(sender, about);
    } else if (message instanceof Message.Profile profile) {
      bandwidth.setProfile(from, profile.profile());
    } else if (message instanceof Message.Watch watch) {
      quality.setVerbosity(from, watch.verbosity());
    } else {
      subscriptions.receive(from, message);
    }
    routesNeedReview |= message instanceof Message.Flow || message instanceof Message.Broken;
    bandwidth.allocate();
  }

  /** Whether media shows that the participant is still there, even if its signaling is down. */
  public boolean hasFlowingMedia(String id) {
    return subscriptions.hasFlowingMedia(id);
  }

  /** A participant's signaling has gone down or come back. */
  public void reachabilityChanged() {
    routesNeedReview = true;
  }

  /**
   * Reconnects subscriptions as needed. Call it after a whole batch of messages, so that an outage
   * that began and ended within the batch causes no reconnect.
   */
  public void reviewRoutes() {
    if (routesNeedReview) {
      routesNeedReview = false;
      subscriptions.reviewRoutes();
      bandwidth.allocate();
      updateOutages();
    }
  }

  /** Call it twice a second. */
  public void tick() {
    participants.tick();
    streams.startWaiting();
    long now = clock.getAsLong();
    if (now - qualityUpdatedAt >= QUALITY_INTERVAL_MILLIS) {
      qualityUpdatedAt = now;
      bandwidth.updateEstimates(now);
      quality.update(now);
    }
    routesNeedReview = true;
    reviewRoutes();
  }

  private void add(ParticipantState participant, Message.Join join) {
    participant.autoSubscribe = !join.manual();
    participant.attributes = join.attributes();
    participant.capabilities = join.capabilities();
    subscriptions.addParticipant(participant.id, join.capabilities());
    bandwidth.setProfile(participant.id, join.profile());
    quality.setVerbosity(participant.id, join.verbosity());
    if (!mediaServer.isEmpty()) {
      channels.send(participant.id, new Message.Transport(mediaServer));
      channels.send(ParticipantInfo.MEDIA_SERVER, new Message.Admitted(participant.id));
    }
    offers.greet(participant);
    participants.add(participant);
    offers.sendAllTo(participant);
    if (participant.autoSubscribe) {
      subscribeToAll(participant.id);
    }
    bandwidth.allocate();
  }

  private void subscribeToAll(String subscriber) {
    for (ParticipantState publisher : participants.all()) {
      publisher
          .tracks
          .values()
          .forEach(track -> subscriptions.subscribe(publisher.id, track, subscriber));
    }
  }

  private void setAttributes(ParticipantState participant, Map<String, String> attributes) {
    participant.attributes = attributes;
    // Every browser sets "screen". Any other attribute, such as "recording", is for all to see.
    if (attributes.keySet().stream().anyMatch(key -> !key.equals("screen"))) {
      participants.list(participant);
    }
    announceSoon(participant);
  }

  private void updateOutages() {
    Set<String> interrupted = subscriptions.interruptedGuests();
    for (ParticipantState participant : participants.all()) {
      Outage outage =
          Outage.of(!channels.isReachable(participant.id), interrupted.contains(participant.id));
      if (outage != participant.outage) {
        participant.outage = outage;
        announceSoon(participant);
      }
    }
  }

  private void publish(ParticipantState publisher, Message.Publish request) {
    TrackInfo track = request.track();
    // A track's id starts with its publisher's and its number only grows, so none can be reused.
    Matcher own =
        Pattern.compile(Pattern.quote(publisher.id) + "\\.t([1-9]\\d{0,8})").matcher(track.id());
    if (!own.matches()
        || Integer.parseInt(own.group(1)) <= publisher.lastTrackNumber
        || !request.kindIsKnown()) {
      refuse(publisher, track.id(), Problem.USAGE, "The track has no valid id and kind.");
    } else if (!publisher.mayPublish
        && (!track.isChat() || publisher.tracks.values().stream().anyMatch(TrackInfo::isChat))) {
      refuse(
          publisher,
          track.id(),
          Problem.NOT_ALLOWED,
          "The host has not given you permission to present; ask for it.");
    } else if (publisher.tracks.size() >= MAX_TRACKS || !mayChange(publisher)) {
      refuse(
          publisher,
          track.id(),
          Problem.NOT_ALLOWED,
          "That is too many tracks; stop one, and try again.");
    } else {
      publisher.lastTrackNumber = Integer.parseInt(own.group(1));
      publisher.tracks.put(track.id(), track);
      publisher.privateTracks.add(track);
      channels.send(publisher.id, new Message.Published(track.id()));
      participants.list(publisher);
      participants.announce(publisher);
      if (!mediaServer.isEmpty()) {
        subscriptions.subscribe(publisher.id, track, ParticipantInfo.MEDIA_SERVER);
      }
      participants.all().stream()
          .filter(other -> other != publisher && other.autoSubscribe)
          .forEach(other -> subscriptions.subscribe(publisher.id, track, other.id));
    }
  }

  /** A data track cannot be renamed, because its name decided whether it needed permission. */
  private void update(ParticipantState publisher, TrackInfo requested) {
    TrackInfo old = publisher.tracks.get(requested.id());
    if (old != null) {
      var track =
          new TrackInfo(
              old.id(),
              old.kind(),
              old.kind() == TrackKind.DATA ? old.name() : requested.name(),
              requested.priority(),
              requested.state(),
              old.videoOnly(),
              old.audience());
      publisher.tracks.put(track.id(), track);
      subscriptions.trackChanged(track);
      announceSoon(publisher);
    }
  }

  private boolean unpublish(ParticipantState publisher, String trackId) {
    boolean own = publisher.tracks.remove(trackId) != null;
    if (own) {
      subscriptions.closeTrack(trackId);
    }
    return own;
  }

  private void subscribe(ParticipantState subscriber, String trackId) {
    ParticipantState publisher = participants.find(trackId.replaceFirst("\\..*", ""));
    TrackInfo track =
        publisher == null || publisher == subscriber ? null : publisher.tracks.get(trackId);
    if (publisher != null && track != null) {
      if (mayChange(subscriber)) {
        subscriptions.subscribe(publisher.id, track, subscriber.id);
      } else {
        channels.send(
            subscriber.id,
            new Message.Unsubscribed(trackId, 0, "That is too many requests; try again."));
      }
    }
  }

  private boolean mayChange(ParticipantState participant) {
    return participant.isHost() || participant.changeLimit.tryAcquire(clock.getAsLong());
  }

  private void refuse(ParticipantState publisher, String trackId, Problem problem, String reason) {
    channels.send(
        publisher.id, new Message.Refused(Labels.clean(trackId, ""), problem.code(), reason));
  }

  /** Announces a change at once, or at the next tick if the participant is over its rate limit. */
  private void announceSoon(ParticipantState participant) {
    participant.hasUnannouncedChange = true;
    if (mayChange(participant)) {
      participants.announce(participant);
    }
  }
}
