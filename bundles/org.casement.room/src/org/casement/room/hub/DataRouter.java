package org.casement.room.hub;

import java.util.Collection;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;
import org.casement.room.model.Attributes;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.casement.room.protocol.RateLimiter;
import org.casement.room.subscription.Subscriptions;

/** Forwards data tracks' messages and tools' signals between participants. */
record DataRouter(
    ParticipantChannels channels,
    ParticipantRegistry participants,
    Subscriptions subscriptions,
    LongSupplier clock) {
  private static final Pattern TRACK_ID = Pattern.compile("\\b\\w++\\.t\\d++");

  void forwardData(ParticipantState from, Message.Data data) {
    TrackInfo track = from.tracks.get(data.trackId());
    if (track == null || track.kind() != TrackKind.DATA || track.state() == TrackState.PAUSED) {
      return;
    }
    if (isAllowed(from, from.dataLimit, data.text())) {
      subscriptions.subscribersOf(track.id()).forEach(other -> channels.send(other, data));
    } else {
      channels.send(from.id, new Message.Dropped());
    }
  }

  /**
   * Forwards a signal only if one end is the host or publishes video. Only the host may signal
   * everyone.
   */
  void forwardSignal(ParticipantState from, Message.Signal signal) {
    String to = signal.to();
    ParticipantState target = participants.find(to);
    Collection<ParticipantState> receivers =
        to.isEmpty() && from.isHost()
            ? participants.all()
            : target != null
                    && (from.isHost()
                        || target.isHost()
                        || from.publishesVideo()
                        || target.publishesVideo())
                ? List.of(target)
                : List.of();
    if (Attributes.isKey(signal.topic()) && isAllowed(from, from.signalLimit, signal.text())) {
      // A guest ignores signals from someone it does not know, so list the sender first.
      if (target != null && !target.isHost() && !receivers.isEmpty() && participants.list(from)) {
        participants.announce(from);
      }
      forward(from, receivers, signal.topic(), signal.text());
    }
  }

  private void forward(
      ParticipantState from, Collection<ParticipantState> receivers, String topic, String text) {
    List<String> named = privateTracksIn(text);
    Message unfiltered = signalOf(from, topic, text);
    for (ParticipantState each : receivers) {
      if (each == from || !channels.isReachable(each.id)) {
        continue;
      }
      // The host relays marks to the others, so it gets every line.
      if (named.isEmpty() || each.isHost()) {
        channels.send(each.id, unfiltered);
      } else {
        String shown = withoutLinesOn(named, text, each.id);
        if (!shown.isEmpty()) {
          channels.send(each.id, signalOf(from, topic, shown));
        }
      }
    }
  }

  private static Message signalOf(ParticipantState from, String topic, String text) {
    return new Message.Signal(from.id, "", topic, text);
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
    ParticipantState publisher = participants.find(track.substring(0, track.indexOf('.')));
    return publisher != null && publisher.privateTracks.hides(track, reader);
  }

  private boolean isAllowed(ParticipantState sender, RateLimiter limit, String text) {
    return text.length() <= LocalPublication.LONGEST_MESSAGE
        && (sender.isHost() || limit.tryAcquire(clock.getAsLong()));
  }
}
