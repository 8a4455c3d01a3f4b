package org.casement.room;

import java.util.Collection;
import java.util.List;
import java.util.function.LongSupplier;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;

/** The part of the hub that passes on what participants say to each other. */
record Courier(Hub.Port port, Register register, Lines lines, LongSupplier clock) {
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
      Message signal =
          Message.of("signal")
              .with("participant", from.id)
              .with("topic", message.text("topic"))
              .with("text", message.text("text"));
      receivers.stream()
          .filter(each -> each != from && port.isPresent(each.id))
          .forEach(each -> port.send(each.id, signal));
    }
  }

  private boolean isAllowed(Entry sender, Bucket bucket, String text) {
    return text.length() <= LocalPublication.LONGEST_MESSAGE
        && (sender.isHost() || bucket.take(clock.getAsLong()));
  }
}
