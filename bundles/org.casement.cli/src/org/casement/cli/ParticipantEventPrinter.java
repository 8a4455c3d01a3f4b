package org.casement.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.SessionListener;
import org.casement.room.protocol.QualityJson;

/** Prints the events about participants and their tracks. */
abstract class ParticipantEventPrinter implements SessionListener {
  final Output output;

  /**
   * The host prints arrivals and departures from its admission events instead, which include the
   * reason.
   */
  private final boolean isHost;

  private final Map<Participant, Integer> lastLevels = new WeakHashMap<>();
  private final Map<String, Set<String>> lastStates = new HashMap<>();

  ParticipantEventPrinter(Output output, boolean isHost) {
    this.output = output;
    this.isHost = isHost;
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void participantConnected(RemoteParticipant participant) {
    if (!isHost) {
      output.print(about("participantConnected", participant), participant.name() + " is here.");
    }
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    if (!isHost) {
      output.print(
          about("participantDisconnected", participant).with("reason", "left"),
          participant.name() + " is gone.");
    }
  }

  @Override
  public void participantChanged(Participant participant) {
    String who = participant.name() + " (" + participant.id() + ")";
    if (participant.asksToPublish()) {
      output.print(
          about("publishRequested", participant),
          who + " asks to present." + (isHost ? " To agree, type: allow " + participant.id() : ""));
    } else {
      output.print(
          about(participant.mayPublish() ? "publishAllowed" : "publishDisallowed", participant),
          who + (participant.mayPublish() ? " may present." : " may not present."));
    }
  }

  @Override
  public void participantReconnecting(Participant participant) {
    output.print(
        about("participantReconnecting", participant).with("lost", word(participant.outage())),
        participant.name() + " is reconnecting (lost: " + word(participant.outage()) + ").");
  }

  @Override
  public void mediaServerChanged(Optional<String> name) {
    output.print(
        new Output.Event("transportChanged").with("transport", name.orElse("direct")),
        name.isPresent()
            ? "Tracks go through " + name.get() + " now."
            : "Tracks go directly now, with no media server.");
    name.ifPresent(
        server ->
            output.warning(
                Problem.SFU_IN_USE,
                "Pictures and sound pass through a media server ("
                    + server
                    + "), which can see and hear them."));
  }

  @Override
  public void participantReconnected(Participant participant) {
    output.print(about("participantReconnected", participant), participant.name() + " is back.");
  }

  @Override
  public void networkQualityChanged(Participant participant, NetworkQuality quality) {
    Integer before = lastLevels.put(participant, quality.level());
    if (before == null || before != quality.level()) {
      Output.Event event =
          about("networkQualityLevelChanged", participant).with("level", quality.level());
      // The text form skips a good start, and an outage and its end, which have their own events.
      if (quality.level() == 0
          || (quality.level() == NetworkQuality.BEST && (before == null || before == 0))) {
        output.printForScripts(event);
      } else {
        output.print(event, participant.name() + "'s network is at " + quality.level() + " of 5.");
      }
    }
    if (!quality.levels().isEmpty()) {
      output.printForScripts(
          about("networkQualityChanged", participant).with(QualityJson.write(quality)));
    }
  }

  @Override
  public void trackPublished(RemotePublication publication) {
    lastStates.put(publication.id(), stateEvents(publication));
    output.print(
        about("trackPublished", publication)
            .with("kind", word(publication.kind()))
            .with("name", publication.name())
            .with("priority", word(publication.priority())),
        publication.participant().name()
            + " publishes "
            + publication.name()
            + " ("
            + publication.id()
            + ").");
  }

  @Override
  public void trackUnpublished(RemotePublication publication) {
    lastStates.remove(publication.id());
    output.print(about("trackUnpublished", publication), publication.id() + " has ended.");
  }

  @Override
  public void trackSubscribed(RemotePublication publication, RemoteTrack track) {
    output.printForScripts(about("trackSubscribed", publication));
  }

  @Override
  public void trackUnsubscribed(RemotePublication publication, RemoteTrack track) {
    output.printForScripts(about("trackUnsubscribed", publication));
  }

  @Override
  public void trackChanged(RemotePublication publication) {
    Set<String> now = stateEvents(publication);
    Set<String> before = Objects.requireNonNullElse(lastStates.put(publication.id(), now), now);
    now.stream()
        .filter(event -> !before.contains(event))
        .forEach(event -> output.printForScripts(about(event, publication)));
  }

  @Override
  public void trackSubscriptionFailed(RemotePublication publication, String reason) {
    output.warning(Problem.CONNECTION_FAILED, publication.id() + ": " + reason);
  }

  @Override
  public void message(RemotePublication publication, String text) {
    output.print(
        about("message", publication).with("name", publication.name()).with("text", text),
        publication.participant().name() + ": " + text);
  }

  @Override
  public void localTrackPublicationFailed(TrackRequest request, RefusedException cause) {
    output.error(RoomException.of(cause).problem(), String.valueOf(cause.getMessage()));
  }

  /** The names of the events that describe the track's present state. */
  private static Set<String> stateEvents(RemotePublication publication) {
    return Set.of(
        publication.isEnabled() ? "trackEnabled" : "trackDisabled",
        publication.track().filter(RemoteTrack::isSwitchedOff).isPresent()
            ? "trackSwitchedOff"
            : "trackSwitchedOn",
        publication.track().filter(RemoteTrack::isInterrupted).isPresent()
            ? "trackInterrupted"
            : "trackResumed");
  }

  private static Output.Event about(String event, Participant participant) {
    return new Output.Event(event)
        .with("participant", participant.id())
        .with("name", participant.name());
  }

  private static Output.Event about(String event, RemotePublication publication) {
    return new Output.Event(event)
        .with("participant", publication.participant().id())
        .with("track", publication.id());
  }
}
