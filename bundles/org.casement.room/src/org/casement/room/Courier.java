package org.casement.room;

import java.util.Collection;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;

/** The part of the hub that passes on what participants say to each other. */
record Courier(Hub.Port port, Register register, Lines lines, LongSupplier clock) {
  private static final Pattern TRACK_ID = Pattern.compile("\\b\\w++\\.t\\d++");

  void pass(Entry entry, String trackId, String text) {
    Member.Track track = entry.tracks.get(trackId);
    if (track == null || track.kind() != TrackKind.DATA || track.state() == PictureState.PAUSED) {
      return;
    }
    if (isAllowed(entry, entry.texts, text)) {
      Message data = Message.of("data").with("track", trackId).with("text", text);
      lines.subscribersOf(trackId).forEach(other -> port.send(other, data));
    } else {
      port.send(entry.id, Message.of("dropped"));
    }
  }

  /** Guests who only watch have no business with each other. */
  void signal(Entry from, Message message) {
    String to = message.text("to");
    Entry one = register.find(to);
    Collection<Entry> receivers =
        to.isEmpty() && from.isHost()
            ? register.all()
            : one != null && (from.isHost() || one.isHost() || from.presents() || one.presents())
                ? List.of(one)
                : List.of();
    if (Attributes.isKey(message.text("topic"))
        && isAllowed(from, from.signals, message.text("text"))) {
      if (one != null && !one.isHost() && !receivers.isEmpty() && register.list(from)) {
        register.tell(from);
      }
      forward(from, receivers, message.text("topic"), message.text("text"));
    }
  }

  private void forward(Entry from, Collection<Entry> receivers, String topic, String text) {
    List<String> named = privateTracksIn(text);
    Message whole = signalOf(from, topic, text);
    for (Entry each : receivers) {
      if (each == from || !port.isPresent(each.id)) {
        continue;
      }
      // The host passes marks on, so it gets them all.
      if (named.isEmpty() || each.isHost()) {
        port.send(each.id, whole);
      } else {
        String shown = withoutLinesOn(named, text, each.id);
        if (!shown.isEmpty()) {
          port.send(each.id, signalOf(from, topic, shown));
        }
      }
    }
  }

  private static Message signalOf(Entry from, String topic, String text) {
    return Message.of("signal")
        .with("participant", from.id)
        .with("topic", topic)
        .with("text", text);
  }

  /** Leaves out each line that names a track which is not for this reader. */
  private String withoutLinesOn(List<String> tracks, String text, String reader) {
    List<String> hidden = tracks.stream().filter(track -> isHidden(track, reader)).toList();
    return Stream.of(text.split("(?<=\\n)", 0))
        .filter(line -> Stream.of(line.split("\\s", 0)).noneMatch(hidden::contains))
        .collect(Collectors.joining());
  }

  private List<String> privateTracksIn(String text) {
    return TRACK_ID
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .distinct()
        .filter(track -> isHidden(track, ""))
        .toList();
  }

  private boolean isHidden(String track, String reader) {
    Entry publisher = register.find(track.substring(0, track.indexOf('.')));
    return publisher != null && publisher.privateTracks.hides(track, reader);
  }

  private boolean isAllowed(Entry sender, Bucket bucket, String text) {
    return text.length() <= LocalPublication.LONGEST_MESSAGE
        && (sender.isHost() || bucket.take(clock.getAsLong()));
  }
}
