package org.casement.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.platform.InputInjector;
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
 * current grant, which {@link ActiveControl} carries out.
 */
final class ControlSession implements Tool.Session {
  private static final Logger LOG = LoggerFactory.getLogger(ControlSession.class);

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
      String question,
      boolean withClipboard) {}

  private record Grant(Request request, ActiveControl control) {}

  private final Desk desk;
  private final DesktopControl desktop;
  private final LocalParticipant self;
  private final Map<String, Request> requests = new LinkedHashMap<>();
  private @Nullable Grant grant;

  ControlSession(Desk desk, DesktopControl desktop) {
    this.desk = desk;
    this.desktop = desktop;
    self = desk.room().localParticipant();
  }

  @Override
  public Map<String, String> commands() {
    return Map.of(
        "grant",
        "grant ID [clipboard]",
        "refuse",
        "refuse ID",
        "revoke",
        "revoke",
        "clipboard",
        "clipboard on|off");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (command.equals("revoke")) {
      endGrant("revoked");
      return;
    }
    if (command.equals("clipboard")) {
      switchClipboard(argument);
      return;
    }
    String id = command.equals("grant") ? argument.replaceFirst("\\s+clipboard$", "") : argument;
    Request request = requests.get(id);
    if (request == null) {
      throw new RefusedException(
          "unknownParticipant", "Nobody with the id \"" + id + "\" has asked for control.");
    }
    if (command.equals("grant")) {
      startGrant(request, !id.equals(argument));
    } else {
      refuse(request);
    }
    refresh();
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    Grant current = hasControl(from) ? grant : null;
    if (topic.equals(Protocol.CLIPBOARD_TOPIC) && current != null) {
      current.control.receiveClipboard(text);
    }
    if (!topic.equals(Protocol.TOPIC)) {
      return;
    }
    if (text.startsWith("ask ")) {
      List<String> words = List.of(text.split(" ", -1));
      handleRequest(from, words.get(1), words.contains(Protocol.CLIPBOARD));
    } else if (text.equals("release")) {
      dropGuest(from, "released");
    } else if (current != null) {
      current.control.receiveInput(text);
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
    self.setAttribute(Protocol.TOPIC, "");
    self.setAttribute(Protocol.ACCEPTS, "");
  }

  private void handleRequest(RemoteParticipant guest, String track, boolean withClipboard) {
    Optional<LocalPublication> picture =
        controllable()
            .filter(
                each ->
                    each.id().equals(track)
                        && (each.audience().isEmpty() || each.audience().equals(guest.id())))
            .findFirst();
    Optional<InputProvider> provider = picture.flatMap(each -> desktop.providerOf(targetOf(each)));
    if (picture.isEmpty() || provider.isEmpty()) {
      self.signal(guest.id(), Protocol.TOPIC, "refused");
    } else if (!requests.containsKey(guest.id())) {
      dropGuest(guest, "released");
      LocalPublication asked = picture.get();
      String question =
          "Asks to use your mouse and keyboard in %s.%s"
              .formatted(
                  asked.name(), provider.get().whyUnavailable().map(why -> " " + why).orElse(""));
      requests.put(
          guest.id(),
          new Request(
              guest,
              asked,
              asked.source(),
              asked.handle(),
              provider.get(),
              question,
              withClipboard));
      desk.announce(
          "controlRequested",
          Map.of("participant", guest.id(), "name", guest.name(), "track", track),
          "%s (%s) asks to control %s.".formatted(guest.name(), guest.id(), asked.name()));
      refresh();
    }
  }

  private void startGrant(Request request, boolean withClipboard) throws RefusedException {
    InputTarget target =
        targetOf(request)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownTrack", "The picture that was asked for has changed."));
    endGrant("replaced");
    Grant current;
    try {
      var guest = new ActiveControl.Guest(request.guest, request.withClipboard);
      InputInjector injector = request.provider.open(target, desktop.secrets());
      current =
          new Grant(
              request,
              ActiveControl.open(
                  desk, desktop, injector, guest, () -> targetOf(request), this::endGrant));
    } catch (CaptureException e) {
      throw new RefusedException("actionFailed", String.valueOf(e.getMessage()));
    }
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
    try {
      current.control.shareClipboard(withClipboard);
    } catch (CaptureException e) {
      // Control is still of use without the clipboard.
      desk.warn(String.valueOf(e.getMessage()));
    }
    current.control.poll();
  }

  private void switchClipboard(String argument) throws RefusedException {
    if (!argument.equals("on") && !argument.equals("off")) {
      throw new RefusedException("usage", "Write " + commands().get("clipboard") + ".");
    }
    if (grant != null) {
      try {
        grant.control.shareClipboard(argument.equals("on"));
      } catch (CaptureException e) {
        throw new RefusedException("actionFailed", String.valueOf(e.getMessage()));
      }
      refresh();
    } else if (argument.equals("on")) {
      throw new RefusedException(
          "actionFailed", "The clipboard is shared only with a guest who has control.");
    }
  }

  private void refuse(Request request) {
    requests.remove(request.guest.id());
    self.signal(request.guest.id(), Protocol.TOPIC, "refused");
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
    String tracks = controllable().map(LocalPublication::id).collect(Collectors.joining(" "));
    // A guest acts on the tracks and the holder, so what describes those is set before them.
    self.setAttribute(
        Protocol.ACCEPTS, tracks.isEmpty() ? "" : Protocol.KEYS + " " + Protocol.CLIPBOARD);
    self.setAttribute(Protocol.TOPIC, tracks);
    Optional<Grant> held = Optional.ofNullable(grant);
    self.setAttribute(Protocol.ALLOWS, held.map(each -> each.control.allowed()).orElse(""));
    self.setAttribute(
        Protocol.HOLDER,
        held.map(each -> each.request.guest.id() + " " + each.request.picture.id()).orElse(""));
    desk.sign(held.map(each -> each.control.sign()).orElse(""));
    desk.offer(actions());
  }

  private List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    for (Request request : requests.values()) {
      BiConsumer<String, String> answer =
          (label, command) ->
              actions.add(Action.about(request.guest, label, command).answering(request.question));
      String id = request.guest.id();
      answer.accept("Refuse", "refuse " + id);
      answer.accept("Give Control", "grant " + id);
      if (request.withClipboard) {
        answer.accept("Give Control and Clipboard", "grant " + id + " clipboard");
      }
    }
    if (grant != null) {
      actions.add(Action.of("Take Control Back", "revoke"));
      if (grant.control.sharesClipboard()) {
        actions.add(Action.of("Stop Sharing the Clipboard", "clipboard off"));
      } else if (grant.request.withClipboard) {
        actions.add(Action.of("Share the Clipboard", "clipboard on"));
      }
    }
    return actions;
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
