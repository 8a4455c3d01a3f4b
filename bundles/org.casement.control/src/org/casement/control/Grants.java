package org.casement.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;

/** Who has asked for control, and the one guest who has it. */
final class Grants implements Tool.Session {
  static final String TOPIC = "control";
  static final String HOLDER = "control.holder";

  private static final long WATCH_MILLIS = 30;

  /** Far more than anyone types ahead. */
  private static final int MOST_WAITING = 2_000;

  /** It is for the source that the guest saw, and for no other that takes its place. */
  private record Request(RemoteParticipant guest, LocalPublication picture, String source) {}

  private record Grant(Request request, Hands hands) {}

  private final Desk desk;
  private final Hands.Maker maker;
  private final LocalParticipant self;
  private final Map<String, Request> requests = new LinkedHashMap<>();
  private final Deque<Input> waiting = new ArrayDeque<>();
  private @Nullable Grant grant;

  Grants(Desk desk, Hands.Maker maker) {
    this.desk = desk;
    this.maker = maker;
    self = desk.room().localParticipant();
  }

  @Override
  public Map<String, String> commands() {
    return Map.of("grant", "grant ID", "refuse", "refuse ID", "revoke", "revoke");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (command.equals("revoke")) {
      end("revoked");
      return;
    }
    Request request = requests.get(argument);
    if (request == null) {
      throw new RefusedException(
          "unknownParticipant", "Nobody with the id \"" + argument + "\" has asked for control.");
    }
    if (command.equals("grant")) {
      begin(request);
    } else {
      turnDown(request);
    }
    review();
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    if (!topic.equals(TOPIC)) {
      return;
    }
    if (text.startsWith("ask ")) {
      ask(from, text.substring("ask ".length()));
    } else if (text.equals("release")) {
      forget(from, "released");
    } else if (holds(from)) {
      boolean idle = waiting.isEmpty();
      text.lines().flatMap(line -> Input.parse(line).stream()).forEach(waiting::add);
      if (waiting.size() > MOST_WAITING) {
        end("flooded");
      } else if (idle && grant != null) {
        performNext(grant);
      }
    }
  }

  /** Input that an outage has held up would arrive long after it was meant. */
  @Override
  public void participantReconnecting(Participant participant) {
    if (participant.id().equals(self.id())) {
      end("disconnected");
    } else {
      forget(participant, "disconnected");
    }
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    forget(participant, "disconnected");
  }

  @Override
  public void localTrackPublished(LocalPublication publication) {
    review();
  }

  @Override
  public void localTrackChanged(LocalPublication publication) {
    review();
  }

  @Override
  public void localTrackUnpublished(LocalPublication publication) {
    review();
  }

  @Override
  public void close() {
    end("revoked");
    self.setAttribute(TOPIC, "");
  }

  private void ask(RemoteParticipant guest, String track) {
    Optional<LocalPublication> picture =
        controllable()
            .filter(
                each ->
                    each.id().equals(track)
                        && (each.audience().isEmpty() || each.audience().equals(guest.id())))
            .findFirst();
    if (picture.isEmpty()) {
      self.signal(guest.id(), TOPIC, "refused");
    } else if (!requests.containsKey(guest.id())) {
      forget(guest, "released");
      requests.put(guest.id(), new Request(guest, picture.get(), picture.get().source()));
      desk.announce(
          "controlRequested",
          Map.of("participant", guest.id(), "name", guest.name(), "track", track),
          "%s (%s) asks to control %s.".formatted(guest.name(), guest.id(), picture.get().name()));
      review();
    }
  }

  private void begin(Request request) throws RefusedException {
    Place place =
        placeOf(request)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownTrack", "The picture that was asked for has changed."));
    end("replaced");
    try {
      var given = new Grant(request, maker.make(place, request.guest.name()));
      grant = given;
      requests.remove(request.guest.id());
      desk.announce(
          "controlGranted",
          Map.of(
              "participant",
              request.guest.id(),
              "name",
              request.guest.name(),
              "track",
              request.picture.id()),
          request.guest.name() + " has control; " + Alarm.HOT_KEY + " takes it back.");
      watch(given);
    } catch (CaptureException e) {
      throw new RefusedException("actionFailed", String.valueOf(e.getMessage()));
    }
  }

  private void watch(Grant watched) {
    if (watched.equals(grant)) {
      if (placeOf(watched.request).filter(place -> !watched.hands.isWelcome(place)).isPresent()) {
        end("revoked");
      }
      desk.later(WATCH_MILLIS, () -> watch(watched));
    }
  }

  /** One at a time, so that a long text does not hold up a command or the hot key. */
  private void performNext(Grant given) {
    Input input = waiting.peek();
    if (given.equals(grant) && input != null) {
      boolean done =
          placeOf(given.request).map(place -> given.hands.perform(input, place)).orElse(true);
      if (done) {
        waiting.remove();
      }
      if (!waiting.isEmpty()) {
        desk.later(done ? 0 : WATCH_MILLIS, () -> performNext(given));
      }
    }
  }

  private void turnDown(Request request) {
    requests.remove(request.guest.id());
    self.signal(request.guest.id(), TOPIC, "refused");
  }

  private void forget(Participant guest, String reason) {
    if (holds(guest)) {
      end(reason);
    }
    Optional.ofNullable(requests.get(guest.id()))
        .ifPresent(
            request -> {
              turnDown(request);
              review();
            });
  }

  private void end(String reason) {
    Grant ended = grant;
    if (ended != null) {
      grant = null;
      waiting.clear();
      ended.hands.close();
      Participant guest = ended.request.guest;
      desk.announce(
          "controlEnded",
          Map.of("participant", guest.id(), "name", guest.name(), "reason", reason),
          guest.name() + " no longer has control.");
      review();
    }
  }

  /** Drops what no longer holds, and shows the rest. */
  private void review() {
    List.copyOf(requests.values()).stream()
        .filter(request -> placeOf(request).isEmpty())
        .forEach(this::turnDown);
    if (grant != null && placeOf(grant.request).isEmpty()) {
      end("sourceChanged");
    }
    Optional<Request> holder = Optional.ofNullable(grant).map(Grant::request);
    self.setAttribute(
        TOPIC, controllable().map(LocalPublication::id).collect(Collectors.joining(" ")));
    self.setAttribute(
        HOLDER, holder.map(held -> held.guest.id() + " " + held.picture.id()).orElse(""));
    desk.sign(holder.map(held -> held.guest.name() + " HAS CONTROL").orElse(""));
    List<Action> actions = new ArrayList<>();
    for (Request request : requests.values()) {
      String question = "Asks to use your mouse and keyboard in " + request.picture.name() + ".";
      actions.add(
          Action.about(request.guest, "Refuse", "refuse " + request.guest.id())
              .answering(question));
      actions.add(
          Action.about(request.guest, "Give Control", "grant " + request.guest.id())
              .answering(question));
    }
    holder.ifPresent(held -> actions.add(Action.of("Take Control Back", "revoke")));
    desk.offer(actions);
  }

  private boolean holds(Participant guest) {
    return grant != null && grant.request.guest.id().equals(guest.id());
  }

  private Optional<Place> placeOf(Request request) {
    return controllable()
        .filter(each -> each.equals(request.picture) && each.source().equals(request.source))
        .findFirst()
        .flatMap(LocalPublication::place);
  }

  private Stream<LocalPublication> controllable() {
    return self.publications().stream()
        .filter(each -> each.isEnabled() && each.place().isPresent());
  }
}
