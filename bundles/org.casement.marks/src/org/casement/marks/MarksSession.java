package org.casement.marks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;

/**
 * Keeps one room's marks in step with the other participants. A guest sends its own marks to the
 * host; the host checks every mark, and broadcasts them in batches.
 */
final class MarksSession implements Tool.Session {
  private static final String TOPIC = "marks";

  /** The signal with which a guest asks the host to replay the permanent strokes. */
  private static final String HELLO = "hello";

  private static final String HOST = "host";
  private static final long UPDATE_MILLIS = 40;
  private static final long MIN_REPLAY_INTERVAL_MILLIS = 2_000;

  final MarkModel model = new MarkModel();

  private final Desk desk;
  private final MarkRegistry registry;
  private final LocalParticipant self;
  private final boolean isHost;
  private final List<Mark> outgoing = new ArrayList<>();
  private final Set<String> pendingReplays = new HashSet<>();
  private final Map<String, Long> replayedAt = new HashMap<>();
  private volatile boolean enabled;
  private boolean updateScheduled;
  private List<Action> offered = List.of();

  MarksSession(Desk desk, MarkRegistry registry) {
    this.desk = desk;
    this.registry = registry;
    self = desk.room().localParticipant();
    isHost = desk.door().isPresent();
    registry.sessions.put(desk.room(), this);
    setEnabled(isHost);
  }

  boolean isEnabled() {
    return enabled;
  }

  /** Adds a mark of the local user's. Any thread may call this. */
  void draw(Mark own) {
    desk.later(0, () -> applyAndQueue(own));
  }

  @Override
  public Map<String, String> commands() {
    return Map.of(TOPIC, isHost ? "marks on|off|clear" : "marks clear");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (argument.equals("clear")) {
      applyAndQueue(Mark.of(self.id(), isHost ? Mark.Kind.WIPE : Mark.Kind.CLEAR));
    } else if (isHost && argument.matches("on|off")) {
      setEnabled(argument.equals("on"));
      desk.announce(
          "marksChanged", Map.of("state", argument), "Pointers and marks are " + argument + ".");
    } else {
      throw new RefusedException("usage", "Write " + commands().get(TOPIC) + ".");
    }
  }

  @Override
  public void participantConnected(RemoteParticipant participant) {
    attributesChanged(participant);
  }

  @Override
  public void attributesChanged(Participant participant) {
    if (!isHost
        && participant.id().equals(HOST)
        && enabled != participant.attributes().containsKey(TOPIC)) {
      setEnabled(!enabled);
      self.signal(HOST, TOPIC, HELLO);
    }
  }

  @Override
  public void participantReconnected(Participant participant) {
    if (isHost && !participant.id().equals(HOST)) {
      scheduleReplay(participant.id());
    }
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    replayedAt.remove(participant.id());
    // The host gets no unpublish event for a track that was visible to one other guest only.
    model.forgetTracksOf(participant.id());
    model.apply(Mark.of(participant.id(), Mark.Kind.CLEAR), MarkRegistry.now());
    model.apply(Mark.of(participant.id(), Mark.Kind.AWAY), MarkRegistry.now());
    scheduleUpdate();
  }

  @Override
  public void trackUnpublished(RemotePublication publication) {
    model.forgetTrack(publication.id());
  }

  @Override
  public void localTrackUnpublished(LocalPublication publication) {
    model.forgetTrack(publication.id());
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    if (!topic.equals(TOPIC) || !enabled) {
      return;
    }
    if (isHost && text.equals(HELLO)) {
      scheduleReplay(from.id());
    } else if (isHost) {
      Mark.parse(text).stream()
          .filter(
              mark ->
                  mark.author().equals(from.id())
                      && mark.kind() != Mark.Kind.WIPE
                      && mark.kind() != Mark.Kind.KEPT
                      && !isOnAnotherGuestsTrack(mark))
          .forEach(this::applyAndQueue);
    } else if (from.id().equals(HOST)) {
      Mark.parse(text).stream()
          .filter(mark -> !mark.author().equals(self.id()) || mark.kind() == Mark.Kind.KEPT)
          .forEach(mark -> model.apply(mark, MarkRegistry.now()));
      scheduleUpdate();
    }
  }

  @Override
  public void close() {
    registry.sessions.remove(desk.room());
    self.setAttribute(TOPIC, "");
    registry.observers.forEach(Runnable::run);
  }

  /**
   * A guest could guess the id of a track that only another guest may see, and must not draw on it.
   */
  private boolean isOnAnotherGuestsTrack(Mark mark) {
    return self.publications().stream()
        .anyMatch(
            own ->
                own.id().equals(mark.track())
                    && !own.audience().isEmpty()
                    && !own.audience().equals(mark.author()));
  }

  private void setEnabled(boolean next) {
    if (next != enabled) {
      enabled = next;
      model.apply(Mark.of(HOST, Mark.Kind.WIPE), MarkRegistry.now());
      outgoing.clear();
      self.setAttribute(TOPIC, isHost && enabled ? "on" : "");
      scheduleUpdate();
    }
  }

  private void applyAndQueue(Mark mark) {
    if (enabled && model.apply(mark, MarkRegistry.now())) {
      outgoing.removeIf(
          old ->
              old.kind() == Mark.Kind.POINT
                  && mark.kind() == Mark.Kind.POINT
                  && old.author().equals(mark.author()));
      outgoing.add(mark);
      if (!isHost) {
        // In a large room, others learn a guest's name only if it has an attribute, and they need
        // the name to label its pointer.
        self.setAttribute("marking", "on");
      }
      scheduleUpdate();
    }
  }

  /**
   * Sends a guest the permanent strokes. A replay can be large, so repeated requests are delayed.
   */
  private void scheduleReplay(String guest) {
    if (pendingReplays.add(guest)) {
      desk.later(
          replayedAt.containsKey(guest)
              ? replayedAt.getOrDefault(guest, 0L) + MIN_REPLAY_INTERVAL_MILLIS - MarkRegistry.now()
              : 0,
          () -> {
            pendingReplays.remove(guest);
            replayedAt.put(guest, MarkRegistry.now());
            flush();
            send(guest, model.replay());
          });
    }
  }

  private void scheduleUpdate() {
    if (!updateScheduled) {
      updateScheduled = true;
      desk.later(UPDATE_MILLIS, this::update);
    }
  }

  private void update() {
    updateScheduled = false;
    flush();
    updateActions();
    boolean animating = model.isAnimating(MarkRegistry.now());
    registry.observers.forEach(Runnable::run);
    if (animating) {
      scheduleUpdate();
    }
  }

  private void flush() {
    send(isHost ? LocalParticipant.EVERYONE : HOST, outgoing);
    outgoing.clear();
  }

  private void updateActions() {
    List<Action> actions = new ArrayList<>();
    if (isHost) {
      actions.add(
          Action.of(
              enabled ? "Turn Pointers and Marks Off" : "Turn Pointers and Marks On",
              enabled ? "marks off" : "marks on"));
    }
    if (model.hasPermanentStrokes()) {
      actions.add(Action.of(isHost ? "Clear All Marks" : "Clear My Marks", "marks clear"));
    }
    if (!actions.equals(offered)) {
      offered = actions;
      desk.offer(actions);
    }
  }

  private void send(String to, List<Mark> marks) {
    var batch = new StringBuilder();
    for (Mark mark : marks) {
      String line = mark + "\n";
      if (batch.length() + line.length() > LocalPublication.LONGEST_MESSAGE) {
        self.signal(to, TOPIC, batch.toString());
        batch.setLength(0);
      }
      batch.append(line);
    }
    if (!batch.isEmpty()) {
      self.signal(to, TOPIC, batch.toString());
    }
  }
}
