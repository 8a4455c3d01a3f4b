package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;

/** The hub's subscriptions. It passes on what their ends say to each other, and mends them. */
final class Lines {
  private static final int MOST_NEGOTIATION_CHARS = 200_000;
  private static final String NO_PATH =
      "No network path was found; a firewall may be blocking UDP, and a TURN server would help.";

  private final Hub.Port port;
  private final LongSupplier clock;
  private final Shares shares;
  private final Set<Line> lines = new LinkedHashSet<>();
  private final Map<Integer, Line> byNumber = new HashMap<>();

  /** The lines to the media server, by their track. */
  private final Map<String, Line> feeds = new HashMap<>();

  private int lastNumber;

  Lines(Hub.Port port, LongSupplier clock, Shares shares) {
    this.port = port;
    this.clock = clock;
    this.shares = shares;
  }

  Stream<Line> all() {
    return lines.stream();
  }

  void open(String publisher, Member.Track track, String member) {
    boolean wanted = !member.equals(MediaServer.ID) || track.kind() != TrackKind.DATA;
    if (wanted && track.isFor(member) && shares.find(member, track.id()) == null) {
      var line = new Line(publisher, track, member, clock.getAsLong());
      lines.add(line);
      if (line.isFeed()) {
        feeds.put(track.id(), line);
      } else if (feeds.containsKey(track.id())) {
        line.feed = feedFor(line, Line.AWAITING_FEED);
      }
      line.number = number(line);
      port.send(
          member,
          line.isMedia() ? line.opening("subscribed", port, member) : line.about("subscribed"));
      shares.put(line);
    }
  }

  void update(Member.Track track) {
    for (Line line : of(track.id())) {
      line.track = track;
      shares.put(line);
    }
  }

  List<String> subscribersOf(String track) {
    return of(track).stream().map(line -> line.subscriber).toList();
  }

  void closeAll(String track) {
    of(track).forEach(line -> close(line, ""));
  }

  /** The next media server may be within reach of those who could not use the last. */
  void forgetServer() {
    forget(MediaServer.ID);
    lines.forEach(line -> line.avoidsServer = false);
    mend();
  }

  void forget(String member) {
    all().filter(line -> line.joins(member)).toList().forEach(line -> close(line, ""));
    shares.forget(member);
  }

  void receive(String from, Message message) {
    Line own = shares.find(from, message.text("track"));
    Line line = byNumber.get(message.number("line"));
    if (own != null && message.type().equals("unsubscribe")) {
      close(own, "");
    } else if (own != null && message.type().equals("demand")) {
      own.visible = !message.flag("hidden");
      own.override = message.choice("priority", Priority.class).orElse(null);
      shares.put(own);
    } else if (line != null
        && line.isMedia()
        && (from.equals(line.sender()) || from.equals(line.subscriber))) {
      receive(from, line, message);
    }
  }

  void mend() {
    for (Line line : all().filter(Line::isMedia).toList()) {
      if (!line.isFeed() && line.feed != feedFor(line, line.feed)) {
        reroute(line);
      }
      Line feed = line.feed == Line.DIRECT ? null : feeds.get(line.track.id());
      boolean present =
          port.isPresent(line.sender())
              && port.isPresent(line.subscriber)
              && (feed == null || feed.path.isFlowing());
      switch (line.path.next(present, canTunnel(line), clock.getAsLong())) {
        case CONNECT, TUNNEL -> renew(line);
        case BEGIN_TRIAL -> beginTrial(line);
        case END_TRIAL -> endTrial(line);
        case GIVE_UP -> giveUp(line);
        case NONE -> {}
      }
    }
  }

  /** A subscriber moves to the media server only once its track has arrived there. */
  private int feedFor(Line line, int meanwhile) {
    Line feed = feeds.get(line.track.id());
    return feed == null || line.avoidsServer
        ? Line.DIRECT
        : feed.path.isFlowing() ? feed.number : meanwhile;
  }

  private void reroute(Line line) {
    hangUp(line);
    line.feed = feedFor(line, line.feed);

    line.path = new Path(clock.getAsLong());
    connectAnew(line);
  }

  private void receive(String from, Line line, Message message) {
    boolean publishes = from.equals(line.sender());
    int number = message.number("line");
    long now = clock.getAsLong();
    if (message.type().equals("negotiate")) {
      Message data = message.object("data");
      line.negotiated =
          Math.min(line.negotiated, MOST_NEGOTIATION_CHARS) + data.toString().length();
      if (line.negotiated <= MOST_NEGOTIATION_CHARS) {
        port.send(
            line.otherEnd(from), Message.of("negotiate").with("line", number).with("data", data));
      }
    } else if (number == line.trial) {
      if (!publishes && message.type().equals("flow") && message.flag("flowing")) {
        line.path.trialPassed();
      }
    } else if (message.type().equals("packet")) {
      String to = line.otherEnd(from);
      if (line.path.isTunnel()
          && line.toll.passes(publishes, message.payload(), port.isPresent(to), now)) {
        port.send(to, message);
      }
    } else if (message.type().equals("flow") && publishes) {
      line.path.publisherHears(message.flag("flowing"), now);
    } else if (message.type().equals("flow")) {
      line.path.subscriberHears(message.flag("flowing"));
    } else if (message.type().equals("report") && publishes == (line.feed == Line.DIRECT)) {
      line.read(QualityMessages.readReport(message), byNumber.get(line.feed), now);
    } else if (message.type().equals("broken")) {
      broke(line, message.text("reason").replaceAll("\\p{C}", " "));
    }
  }

  /** With no reason, the subscriber has closed it, unless it had already gone silent. */
  private void broke(Line line, String reason) {
    if (reason.isEmpty() && !line.path.isInterrupted()) {
      port.hungUp(line.subscriber);
    }
    line.lastFault = reason.substring(0, Math.min(reason.length(), 300));
    line.path.broke(clock.getAsLong());
  }

  /** Only the exact lane can go through a tunnel. */
  private boolean canTunnel(Line line) {
    return line.track.kind() == TrackKind.VIDEO
        && !line.isForwarded()
        && !line.track.videoOnly()
        && port.carriesPictures(line.publisher)
        && port.carriesPictures(line.subscriber);
  }

  private void renew(Line line) {
    hangUp(line);
    connectAnew(line);
  }

  private void connectAnew(Line line) {
    line.number = number(line);
    line.rate = -1;
    line.reading = null;
    line.lastFault = "";
    line.toll = new Tunnel.Toll();
    port.send(line.subscriber, line.opening("renewed", port, line.subscriber));
    shares.put(line);
    if (line.path.isTunnel()) {
      port.tunnelled(line.subscriber);
    }
  }

  private void beginTrial(Line line) {
    line.trial = number(line);
    for (String end : List.of(line.subscriber, line.publisher)) {
      port.send(
          end,
          Message.of("trial")
              .with("line", line.trial)
              .with("sends", end.equals(line.publisher))
              .with("ice", IceSettings.write(port.iceFor(end))));
    }
  }

  private void endTrial(Line line) {
    if (byNumber.remove(line.trial) != null) {
      Message over = Message.of("trialOver").with("line", line.trial);
      port.send(line.subscriber, over);
      port.send(line.publisher, over);
      line.trial = 0;
    }
  }

  private void giveUp(Line line) {
    String reason = line.lastFault.isEmpty() ? NO_PATH : line.lastFault;
    if (line.isForwarded()) {
      port.forwardingFailed(line.otherEnd(MediaServer.ID), reason);
      line.avoidsServer = true;
      if (line.isFeed()) {
        close(line, "");
      } else {
        reroute(line);
      }
      return;
    }
    close(line, reason);
    if (line.publisher.equals(Member.HOST)) {
      boolean nothingLeft =
          line.track.kind() == TrackKind.VIDEO
              && all().noneMatch(other -> other.joins(line.subscriber) && other.path.hasBeenUp());
      port.lineFailed(line.subscriber, reason, nothingLeft);
    }
  }

  private void close(Line line, String reason) {
    lines.remove(line);
    feeds.remove(line.track.id(), line);
    shares.remove(line);
    hangUp(line);
    port.send(line.subscriber, line.about("unsubscribed").with("reason", reason));
  }

  private void hangUp(Line line) {
    endTrial(line);
    byNumber.remove(line.number);
    if (line.isMedia()) {
      port.send(line.sender(), line.about("hangUp"));
    }
    if (line.isFeed()) {
      port.send(MediaServer.ID, line.about("hangUp"));
    }
  }

  private int number(Line line) {
    line.negotiated = 0;
    byNumber.put(++lastNumber, line);
    return lastNumber;
  }

  private List<Line> of(String track) {
    return all().filter(line -> line.track.id().equals(track)).toList();
  }
}
