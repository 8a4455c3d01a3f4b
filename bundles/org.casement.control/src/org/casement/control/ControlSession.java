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
import org.casement.platform.Input;
import org.casement.platform.InputProvider;
import org.casement.platform.InputTarget;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The presenter's side of remote control in one room. It tracks the guests' requests and the one
 * current grant, and passes that guest's input to the desktop.
 */
final class ControlSession implements Tool.Session {
  /** The topic of the signals, and also the attribute that lists the controllable tracks. */
  static final String TOPIC = "control";

  /** The attribute that names the guest who has control, and the track. */
  static final String HOLDER = "control.holder";

  private static final Logger LOG = LoggerFactory.getLogger(ControlSession.class);
  private static final long POLL_MILLIS = 30;

  /** A guest who exceeds this loses control. It is far more than anyone can type ahead. */
  private static final int MAX_QUEUED_INPUTS = 2_000;

  /**
   * A request for control. It is valid only for the source that the guest saw, and not for one that
   * replaces it in the same track.
   */
  private record Request(
      RemoteParticipant guest,
      LocalPublication picture,
      String source,
      Optional<String> handle,
      InputProvider provider,
      String question) {}

  private record Grant(Request request, DesktopControl.Active control) {}

  private final Desk desk;
  private final DesktopControl desktop;
  private final LocalParticipant self;
  private final Map<String, Request> requests = new LinkedHashMap<>();
  private final Deque<Input> queue = new ArrayDeque<>();
  private @Nullable Grant grant;

  ControlSession(Desk desk, DesktopControl desktop) {
    this.desk = desk;
    this.desktop = desktop;
    self = desk.room().localParticipant();
  }

  @Override
  public Map<String, String> commands() {
    return Map.of("grant", "grant ID", "refuse", "refuse ID", "revoke", "revoke");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (command.equals("revoke")) {
      endGrant("revoked");
      return;
    }
    Request request = requests.get(argument);
    if (request == null) {
      throw new RefusedException(
          "unknownParticipant", "Nobody with the id \"" + argument + "\" has asked for control.");
    }
    if (command.equals("grant")) {
      startGrant(request);
    } else {
      refuse(request);
    }
    refresh();
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    if (!topic.equals(TOPIC)) {
      return;
    }
    if (text.startsWith("ask ")) {
      handleRequest(from, text.substring("ask ".length()));
    } else if (text.equals("release")) {
      dropGuest(from, "released");
    } else if (hasControl(from)) {
      boolean idle = queue.isEmpty();
      text.lines().flatMap(line -> InputParser.parse(line).stream()).forEach(queue::add);
      if (queue.size() > MAX_QUEUED_INPUTS) {
        endGrant("flooded");
      } else if (idle && grant != null) {
        performNext(grant);
      }
    }
  }

  /**
   * Ends control, because input that an outage has delayed would arrive long after the guest meant
   * it.
   */
  @Override
  public void participantReconnecting(Participant participant) {
    if (participant.id().equals(self.id())) {
      endGrant("disconnected");
    } else {
      dropGuest(participant, "disconnected");
    }
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    dropGuest(participant, "disconnected");
  }

  @Override
  public void localTrackPublished(LocalPublication publication) {
    refresh();
  }

  @Override
  public void localTrackChanged(LocalPublication publication) {
    refresh();
  }

  @Override
  public void localTrackUnpublished(LocalPublication publication) {
    refresh();
  }

  @Override
  public void close() {
    endGrant("revoked");
    self.setAttribute(TOPIC, "");
  }

  private void handleRequest(RemoteParticipant guest, String track) {
    Optional<LocalPublication> picture =
        controllable()
            .filter(
                each ->
                    each.id().equals(track)
                        && (each.audience().isEmpty() || each.audience().equals(guest.id())))
            .findFirst();
    Optional<InputProvider> provider = picture.flatMap(each -> desktop.providerOf(targetOf(each)));
    if (picture.isEmpty() || provider.isEmpty()) {
      self.signal(guest.id(), TOPIC, "refused");
    } else if (!requests.containsKey(guest.id())) {
      dropGuest(guest, "released");
      LocalPublication asked = picture.get();
      String question =
          "Asks to use your mouse and keyboard in %s.%s"
              .formatted(
                  asked.name(), provider.get().whyUnavailable().map(why -> " " + why).orElse(""));
      requests.put(
          guest.id(),
          new Request(guest, asked, asked.source(), asked.handle(), provider.get(), question));
      desk.announce(
          "controlRequested",
          Map.of("participant", guest.id(), "name", guest.name(), "track", track),
          "%s (%s) asks to control %s.".formatted(guest.name(), guest.id(), asked.name()));
      refresh();
    }
  }

  private void startGrant(Request request) throws RefusedException {
    InputTarget target =
        targetOf(request)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownTrack", "The picture that was asked for has changed."));
    endGrant("replaced");
    try {
      var current =
          new Grant(request, desktop.open(request.provider, target, request.guest.name()));
      grant = current;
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
          current.control.notice());
      LOG.info("Participant {} has remote control", request.guest.id());
      poll(current);
    } catch (CaptureException e) {
      throw new RefusedException("actionFailed", String.valueOf(e.getMessage()));
    }
  }

  /** Keeps the banner visible, and ends the grant once the presenter takes control back. */
  private void poll(Grant polled) {
    if (polled.equals(grant)) {
      targetOf(polled.request).ifPresent(polled.control::showBanner);
      boolean revoked = polled.control.injector().isRevoked();
      polled.control.injector().takeNotice().ifPresent(desk::warn);
      if (revoked) {
        endGrant("revoked");
      }
      desk.later(POLL_MILLIS, () -> poll(polled));
    }
  }

  /** Injects one input for each task, so that a long text cannot delay a command or the hot key. */
  private void performNext(Grant current) {
    Input input = queue.peek();
    if (current.equals(grant) && input != null) {
      boolean done =
          targetOf(current.request)
              .map(target -> current.control.perform(input, target))
              .orElse(true);
      if (done) {
        queue.remove();
      }
      if (!queue.isEmpty()) {
        desk.later(done ? 0 : POLL_MILLIS, () -> performNext(current));
      }
    }
  }

  private void refuse(Request request) {
    requests.remove(request.guest.id());
    self.signal(request.guest.id(), TOPIC, "refused");
  }

  /** Ends the guest's control, and refuses any request of theirs. */
  private void dropGuest(Participant guest, String reason) {
    if (hasControl(guest)) {
      endGrant(reason);
    }
    Optional.ofNullable(requests.get(guest.id()))
        .ifPresent(
            request -> {
              refuse(request);
              refresh();
            });
  }

  private void endGrant(String reason) {
    Grant ended = grant;
    if (ended != null) {
      grant = null;
      queue.clear();
      ended.control.close();
      Participant guest = ended.request.guest;
      LOG.info("Remote control by participant {} ended: {}", guest.id(), reason);
      desk.announce(
          "controlEnded",
          Map.of("participant", guest.id(), "name", guest.name(), "reason", reason),
          guest.name() + " no longer has control.");
      refresh();
    }
  }

  /**
   * Drops requests and the grant if their picture has changed or stopped, and then updates the
   * attributes and the user interface.
   */
  private void refresh() {
    List.copyOf(requests.values()).stream()
        .filter(request -> targetOf(request).isEmpty())
        .forEach(this::refuse);
    if (grant != null && targetOf(grant.request).isEmpty()) {
      endGrant("sourceChanged");
    }
    Optional<Request> holder = Optional.ofNullable(grant).map(Grant::request);
    self.setAttribute(
        TOPIC, controllable().map(LocalPublication::id).collect(Collectors.joining(" ")));
    self.setAttribute(
        HOLDER, holder.map(held -> held.guest.id() + " " + held.picture.id()).orElse(""));
    desk.sign(holder.map(held -> held.guest.name() + " HAS CONTROL").orElse(""));
    List<Action> actions = new ArrayList<>();
    for (Request request : requests.values()) {
      actions.add(
          Action.about(request.guest, "Refuse", "refuse " + request.guest.id())
              .answering(request.question));
      actions.add(
          Action.about(request.guest, "Give Control", "grant " + request.guest.id())
              .answering(request.question));
    }
    holder.ifPresent(held -> actions.add(Action.of("Take Control Back", "revoke")));
    desk.offer(actions);
  }

  private boolean hasControl(Participant guest) {
    return grant != null && grant.request.guest.id().equals(guest.id());
  }

  /**
   * Returns where the requested picture is, or empty if it has ended, is paused or has another
   * source.
   */
  private Optional<InputTarget> targetOf(Request request) {
    return controllable()
        .filter(each -> each.equals(request.picture) && each.source().equals(request.source))
        .map(ControlSession::targetOf)
        .filter(target -> target.handle().equals(request.handle))
        .findFirst();
  }

  private static InputTarget targetOf(LocalPublication picture) {
    return new InputTarget(picture.place(), picture.handle());
  }

  private Stream<LocalPublication> controllable() {
    return self.publications().stream()
        .filter(each -> each.isEnabled() && desktop.providerOf(targetOf(each)).isPresent());
  }
}
