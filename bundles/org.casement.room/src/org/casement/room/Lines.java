package org.casement.room;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.jspecify.annotations.Nullable;

/** The hub's subscriptions. It passes negotiation along each, and says what each may carry. */
final class Lines {
  private static final int MOST_NEGOTIATION_CHARS = 200_000;
  private static final long JUDGING_MILLIS = 1_000;
  private static final long STALE_MILLIS = 2_500;

  private static final class Line {
    final int id;
    final String publisher;
    final String subscriber;
    Member.Track track;
    boolean visible = true;
    @Nullable Priority override;
    int rate = -1;
    boolean watched;
    boolean off;
    int negotiated;
    Downlink.@Nullable Report report;
    long reportedAt;

    Line(int id, String publisher, Member.Track track, String subscriber) {
      this.id = id;
      this.publisher = publisher;
      this.track = track;
      this.subscriber = subscriber;
    }

    boolean isMedia() {
      return track.kind() != TrackKind.DATA;
    }

    boolean isActive() {
      return isMedia() && visible && track.state() == PictureState.LIVE;
    }

    Message about(String type) {
      return Message.of(type).with("line", id).with("track", track.id());
    }
  }

  private static final class Subscriber {
    final Map<String, Line> byTrack = new LinkedHashMap<>();
    final Downlink downlink = new Downlink();
    BandwidthProfile profile = BandwidthProfile.DEFAULT;
  }

  private final Hub.Port port;
  private final Map<Integer, Line> lines = new LinkedHashMap<>();
  private final Map<String, Subscriber> subscribers = new HashMap<>();
  private final Set<String> unsettled = new LinkedHashSet<>();
  private int lastLine;
  private long judgedAt;

  Lines(Hub.Port port) {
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

  void open(String publisher, Member.Track track, String member) {
    if (!subscriber(member).byTrack.containsKey(track.id())) {
      var line = new Line(++lastLine, publisher, track, member);
      lines.put(line.id, line);
      subscriber(member).byTrack.put(track.id(), line);
      port.send(member, line.about("subscribed"));
      unsettled.add(member);
    }
  }

  void update(Member.Track track) {
    for (Line line : of(track.id())) {
      line.track = track;
      unsettled.add(line.subscriber);
    }
  }

  List<String> subscribersOf(String track) {
    return of(track).stream().map(line -> line.subscriber).toList();
  }

  void closeAll(String track) {
    of(track).forEach(line -> close(line, ""));
  }

  void forget(String member) {
    List.copyOf(lines.values()).stream()
        .filter(line -> line.publisher.equals(member) || line.subscriber.equals(member))
        .forEach(line -> close(line, ""));
    subscribers.remove(member);
    unsettled.remove(member);
  }

  void receive(String from, Message message) {
    Line own = subscriber(from).byTrack.get(message.text("track"));
    Line line = lines.get(message.number("line"));
    if (message.type().equals("profile")) {
      setProfile(from, message);
    } else if (own != null && message.type().equals("unsubscribe")) {
      close(own, "");
    } else if (own != null && message.type().equals("demand")) {
      own.visible = !message.flag("hidden");
      own.override = message.choice("priority", Priority.class).orElse(null);
      unsettled.add(from);
    } else if (line != null
        && line.isMedia()
        && (from.equals(line.publisher) || from.equals(line.subscriber))) {
      receive(from, line, message);
    }
  }

  void tick(long now) {
    if (now - judgedAt >= JUDGING_MILLIS) {
      subscribers.forEach(
          (member, subscriber) -> {
            int before = subscriber.downlink.estimate();
            subscriber.downlink.judge(
                subscriber.byTrack.values().stream()
                    .filter(line -> line.watched && now - line.reportedAt < STALE_MILLIS)
                    .map(line -> line.report)
                    .filter(Objects::nonNull)
                    .toList(),
                now);
            if (subscriber.downlink.estimate() != before) {
              unsettled.add(member);
            }
          });
      judgedAt = now;
      allocate();
    }
  }

  /** A publisher first hears of a line here, so that no line starts without its cap. */
  void allocate() {
    unsettled.forEach(member -> allocate(subscriber(member)));
    unsettled.clear();
  }

  private void receive(String from, Line line, Message message) {
    boolean publishes = from.equals(line.publisher);
    switch (message.type()) {
      case "negotiate" -> {
        Message data = message.object("data");
        line.negotiated += data.toString().length();
        if (line.negotiated <= MOST_NEGOTIATION_CHARS) {
          port.send(
              publishes ? line.subscriber : line.publisher,
              Message.of("negotiate").with("line", line.id).with("data", data));
        }
      }
      case "report" -> {
        if (publishes) {
          line.report =
              new Downlink.Report(Math.max(0, message.number("kbps")), message.flag("congested"));
          line.reportedAt = judgedAt;
        }
      }
      case "broken" -> {
        String text = message.text("reason").replaceAll("\\p{C}", " ");
        String reason = text.substring(0, Math.min(text.length(), 300));
        close(line, reason);
        port.lineBroke(line.publisher, line.subscriber, reason);
      }
      default -> {}
    }
  }

  /**
   * One track alone paces itself, so the estimate counts only where there is something to share.
   */
  private void allocate(Subscriber subscriber) {
    List<Line> active = subscriber.byTrack.values().stream().filter(Line::isActive).toList();
    boolean shared = active.size() > 1;
    int cap =
        subscriber.profile.maxKbps() == 0 ? Allocator.UNLIMITED : subscriber.profile.maxKbps();
    int[] rates =
        Allocator.share(
            subscriber.profile.mode(),
            shared ? Math.min(cap, subscriber.downlink.estimate()) : cap,
            active.stream()
                .map(
                    line ->
                        new Allocator.Claim(
                            line.track.kind(),
                            Objects.requireNonNullElse(line.override, line.track.priority())))
                .toList());
    for (Line line : subscriber.byTrack.values()) {
      int place = active.indexOf(line);
      if (line.isMedia()) {
        allow(line, place < 0 ? 0 : rates[place], shared && place >= 0 && rates[place] > 0);
      }
      if (line.off != (place >= 0 && rates[place] == 0)) {
        line.off = !line.off;
        port.send(line.subscriber, line.about("switched").with("off", line.off));
      }
    }
  }

  private void allow(Line line, int rate, boolean watched) {
    if (rate != line.rate || watched != line.watched) {
      port.send(
          line.publisher,
          line.about("serve")
              .with("kbps", rate == Allocator.UNLIMITED ? -1 : rate)
              .with("report", watched));
      line.rate = rate;
      line.watched = watched;
    }
  }

  private void close(Line line, String reason) {
    lines.remove(line.id);
    subscriber(line.subscriber).byTrack.remove(line.track.id());
    unsettled.add(line.subscriber);
    if (line.isMedia()) {
      port.send(line.publisher, line.about("hangUp"));
    }
    port.send(line.subscriber, line.about("unsubscribed").with("reason", reason));
  }

  private List<Line> of(String track) {
    return lines.values().stream().filter(line -> line.track.id().equals(track)).toList();
  }

  private Subscriber subscriber(String member) {
    return subscribers.computeIfAbsent(member, any -> new Subscriber());
  }
}
