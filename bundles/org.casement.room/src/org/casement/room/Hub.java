package org.casement.room;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.casement.room.api.Outage;
import org.casement.room.api.TrackKind;
import org.casement.transport.Ice;

/**
 * The host's authority over who is in the room and what each publishes. Every participant, the host
 * too, speaks to it in messages, and is known by its channel alone.
 */
final class Hub {
  static final int MOST_TRACKS = 12;

  private static final long JUDGING_MILLIS = 950;

  /** How the hub reaches the world. */
  interface Port {
    void send(String member, Message message);

    /** Whether its signaling works at present. */
    boolean isPresent(String member);

    /** Whether its signaling backend would take a tunnel. */
    boolean carriesPictures(String member);

    Ice iceFor(String member);

    /** The subscriber has closed a connection, as a browser does with a tab. */
    void hungUp(String subscriber);

    void tunnelled(String subscriber);

    /** The participant cannot reach the media server, and is connected directly instead. */
    void forwardingFailed(String participant, String reason);

    /** One of the host's tracks cannot reach the subscriber. */
    void lineFailed(String subscriber, String reason, boolean nothingLeft);
  }

  private final Port port;
  private final LongSupplier clock;
  private final Register register;
  private final Shares shares;
  private final Lines lines;
  private final Monitor monitor;
  private final Courier courier;
  private String server = "";
  private boolean unsettled;
  private long judgedAt;

  Hub(Port port, LongSupplier clock) {
    this.port = port;
    this.clock = clock;
    register = new Register(port);
    shares = new Shares(port);
    lines = new Lines(port, clock, shares);
    monitor = new Monitor(port);
    courier = new Courier(port, register, lines, clock);
  }

  List<String> ids() {
    return register.all().stream().map(entry -> entry.id).toList();
  }

  /**
   * Sends every track through the media server of this name, or with an empty one directly.
   * Everyone is told first.
   */
  void setServer(String name) {
    server = name;
    register.tellEveryone(transport());
    if (name.isEmpty()) {
      lines.forgetServer();
    } else {
      register
          .all()
          .forEach(
              entry ->
                  entry
                      .tracks
                      .values()
                      .forEach(track -> lines.open(entry.id, track, MediaServer.ID)));
    }
    shares.allocate();
  }

  void receiveFromServer(Message message) {
    lines.receive(MediaServer.ID, message);
    unsettled |= !message.type().equals("negotiate");
  }

  List<Member> members() {
    return register.all().stream().map(Entry::member).toList();
  }

  /** {@code join} is the participant's own message, with its wishes. */
  void join(String id, String name, boolean mayPublish, Message join) {
    var entry = new Entry(id, name);
    entry.mayPublish = mayPublish;
    seat(entry, join);
  }

  /** The same participant goes on from a new page, which has none of the old one's tracks. */
  void rejoin(String id, Message join) {
    Entry entry = Objects.requireNonNull(register.find(id));
    entry.tracks.clear();
    entry.lastTrack = 0;
    entry.privateTracks.clear();
    entry.asks = false;
    lines.forget(id);
    seat(entry, join);
  }

  /** Whether a picture or sound shows that the participant is still there. */
  boolean isHeard(String id) {
    return lines
        .all()
        .anyMatch(
            line -> line.joins(id) && line.path.isFlowing() && port.isPresent(line.otherEnd(id)));
  }

  /** Someone's presence has changed. */
  void unsettle() {
    unsettled = true;
  }

  /**
   * Mends lines. It comes after a batch of messages, so that an outage that is already over starts
   * nothing.
   */
  void settle() {
    if (unsettled) {
      unsettled = false;
      lines.mend();
      shares.allocate();
      reviewOutages();
    }
  }

  /** Its publishers are told to hang up, so it gets nothing more from anyone. */
  void leave(String id) {
    if (register.find(id) != null) {
      lines.forget(id);
      monitor.forget(id);
      register.remove(id);
      port.send(MediaServer.ID, Message.of("gone").with("participant", id));
      shares.allocate();
    }
  }

  /** When the room ends, nobody needs to hear of the others leaving. */
  void close() {
    register.clear();
  }

  boolean mayPublish(String id) {
    return Objects.requireNonNull(register.find(id)).mayPublish;
  }

  /** Withdrawing leave also answers a request for it, and ends the participant's tracks. */
  void setMayPublish(String id, boolean may) {
    Entry entry = Objects.requireNonNull(register.find(id));
    entry.mayPublish = may;
    entry.asks = false;
    for (Member.Track track : List.copyOf(entry.tracks.values())) {
      if (!may && !track.isChat()) {
        unpublish(entry, track.id());
        refuse(
            entry,
            track.id(),
            Problem.NOT_ALLOWED,
            "The host has withdrawn your leave to present.");
      }
    }
    register.tell(entry);
    shares.allocate();
  }

  void receive(String from, Message message) {
    Entry entry = register.find(from);
    if (entry == null) {
      return;
    }
    String track = message.text("track");
    switch (message.type()) {
      case "publish" -> publish(entry, message);
      case "update" -> update(entry, Member.Track.read(message));
      case "unpublish" -> {
        if (unpublish(entry, track)) {
          register.tell(entry);
        }
      }
      case "ask" -> {
        entry.asks = !entry.mayPublish;
        tellSoon(entry);
      }
      case "attributes" -> {
        entry.attributes = Attributes.read(message);
        // Every viewer tells its screen's size, and any other attribute is there to be seen.
        if (entry.attributes.keySet().stream().anyMatch(key -> !key.equals("screen"))) {
          register.list(entry);
        }
        tellSoon(entry);
      }
      case "signal" -> courier.signal(entry, message);
      case "profile" -> shares.setProfile(from, message);
      case "watch" -> monitor.watch(from, message);
      case "subscribe" -> subscribe(entry, track);
      case "data" -> courier.pass(entry, track, message.text("text"));
      default -> lines.receive(from, message);
    }
    unsettled |= message.type().matches("flow|broken");
    shares.allocate();
  }

  void tick() {
    register.tick();
    long now = clock.getAsLong();
    if (now - judgedAt >= JUDGING_MILLIS) {
      judgedAt = now;
      shares.judge(now);
      monitor.judge(lines.all(), now);
    }
    unsettle();
    settle();
  }

  private void seat(Entry entry, Message join) {
    entry.automatic = !join.flag("manual");
    entry.attributes = Attributes.read(join);
    shares.setProfile(entry.id, join);
    monitor.watch(entry.id, join);
    if (!server.isEmpty()) {
      port.send(entry.id, transport());
      port.send(MediaServer.ID, Message.of("admitted").with("participant", entry.id));
    }
    register.add(entry);
    if (entry.automatic) {
      register
          .all()
          .forEach(
              other ->
                  other.tracks.values().forEach(track -> lines.open(other.id, track, entry.id)));
    }
    shares.allocate();
  }

  /**
   * A line between two guests could be either's fault, so only those to and from the host count.
   */
  private void reviewOutages() {
    Set<String> cutOff =
        lines
            .all()
            .filter(
                line ->
                    line.path.isInterrupted()
                        && (line.publisher.equals(Member.HOST)
                            || (line.joins(Member.HOST) && !line.isForwarded())))
            .map(line -> line.publisher.equals(Member.HOST) ? line.subscriber : line.publisher)
            .collect(Collectors.toSet());
    for (Entry entry : register.all()) {
      Outage outage = Outage.of(!port.isPresent(entry.id), cutOff.contains(entry.id));
      if (outage != entry.outage) {
        entry.outage = outage;
        tellSoon(entry);
      }
    }
  }

  private void publish(Entry entry, Message message) {
    Member.Track track = Member.Track.read(message);
    // Ids are the publisher's own and only grow, so none is taken over or used twice.
    Matcher own =
        Pattern.compile(Pattern.quote(entry.id) + "\\.t([1-9]\\d{0,8})").matcher(track.id());
    if (!own.matches()
        || Integer.parseInt(own.group(1)) <= entry.lastTrack
        || message.choice("kind", TrackKind.class).isEmpty()) {
      refuse(entry, track.id(), Problem.USAGE, "The track has no valid id and kind.");
    } else if (!entry.mayPublish
        && (!track.isChat() || entry.tracks.values().stream().anyMatch(Member.Track::isChat))) {
      refuse(
          entry,
          track.id(),
          Problem.NOT_ALLOWED,
          "The host has not given you leave to present; ask for it.");
    } else if (entry.tracks.size() >= MOST_TRACKS || !allows(entry, entry.changes)) {
      refuse(
          entry,
          track.id(),
          Problem.NOT_ALLOWED,
          "That is too many tracks; stop one, and try again.");
    } else {
      entry.lastTrack = Integer.parseInt(own.group(1));
      entry.tracks.put(track.id(), track);
      entry.privateTracks.note(track);
      port.send(entry.id, Message.of("published").with("track", track.id()));
      register.list(entry);
      register.tell(entry);
      if (!server.isEmpty()) {
        lines.open(entry.id, track, MediaServer.ID);
      }
      register.all().stream()
          .filter(other -> other != entry && other.automatic)
          .forEach(other -> lines.open(entry.id, track, other.id));
    }
  }

  /** A track keeps its kind, and a data track the name by which it was allowed. */
  private void update(Entry entry, Member.Track asked) {
    Member.Track old = entry.tracks.get(asked.id());
    if (old != null) {
      var track =
          new Member.Track(
              old.id(),
              old.kind(),
              old.kind() == TrackKind.DATA ? old.name() : asked.name(),
              asked.priority(),
              asked.state(),
              old.videoOnly(),
              old.audience());
      entry.tracks.put(track.id(), track);
      lines.update(track);
      tellSoon(entry);
    }
  }

  private boolean unpublish(Entry entry, String track) {
    boolean own = entry.tracks.remove(track) != null;
    if (own) {
      lines.closeAll(track);
    }
    return own;
  }

  private void subscribe(Entry subscriber, String trackId) {
    Entry publisher = register.find(trackId.replaceFirst("\\..*", ""));
    Member.Track track =
        publisher == null || publisher == subscriber ? null : publisher.tracks.get(trackId);
    if (publisher != null && track != null) {
      if (allows(subscriber, subscriber.changes)) {
        lines.open(publisher.id, track, subscriber.id);
      } else {
        port.send(
            subscriber.id,
            Message.of("unsubscribed")
                .with("track", trackId)
                .with("reason", "That is too many requests; try again."));
      }
    }
  }

  private boolean allows(Entry entry, Bucket bucket) {
    return entry.isHost() || bucket.take(clock.getAsLong());
  }

  private void refuse(Entry entry, String track, Problem problem, String reason) {
    port.send(
        entry.id,
        Message.of("refused")
            .with("track", Message.label(track, ""))
            .with("code", problem.code())
            .with("reason", reason));
  }

  private void tellSoon(Entry entry) {
    entry.untold = true;
    if (allows(entry, entry.changes)) {
      register.tell(entry);
    }
  }

  private Message transport() {
    return Message.of("transport").with("server", server);
  }
}
