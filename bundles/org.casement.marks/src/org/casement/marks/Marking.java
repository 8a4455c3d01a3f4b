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
 * One participant's part in the marks. The host checks every mark, and passes them on in batches.
 */
final class Marking implements Tool.Session {
  private static final String TOPIC = "marks";
  private static final String HELLO = "hello";
  private static final String HOST = "host";
  private static final long BEAT_MILLIS = 40;
  private static final long REPLAY_PAUSE_MILLIS = 2_000;

  final Board board = new Board();

  private final Desk desk;
  private final Boards boards;
  private final LocalParticipant self;
  private final boolean hosts;
  private final List<Mark> outgoing = new ArrayList<>();
  private final Set<String> replaysDue = new HashSet<>();
  private final Map<String, Long> replayedAt = new HashMap<>();
  private volatile boolean on;
  private boolean beating;
  private List<Action> offered = List.of();

  Marking(Desk desk, Boards boards) {
    this.desk = desk;
    this.boards = boards;
    self = desk.room().localParticipant();
    hosts = desk.door().isPresent();
    boards.byRoom.put(desk.room(), this);
    turn(hosts);
  }

  boolean isOn() {
    return on;
  }

  /** From any thread. */
  void draw(Mark own) {
    desk.later(0, () -> take(own));
  }

  @Override
  public Map<String, String> commands() {
    return Map.of(TOPIC, hosts ? "marks on|off|clear" : "marks clear");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (argument.equals("clear")) {
      take(Mark.of(self.id(), hosts ? Mark.Kind.WIPE : Mark.Kind.CLEAR));
    } else if (hosts && argument.matches("on|off")) {
      turn(argument.equals("on"));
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
    if (!hosts
        && participant.id().equals(HOST)
        && on != participant.attributes().containsKey(TOPIC)) {
      turn(!on);
      self.signal(HOST, TOPIC, HELLO);
    }
  }

  @Override
  public void participantReconnected(Participant participant) {
    if (hosts && !participant.id().equals(HOST)) {
      replaySoon(participant.id());
    }
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    replayedAt.remove(participant.id());
    // The host hears of no end of a track that was for another guest alone.
    board.forgetTracksOf(participant.id());
    board.apply(Mark.of(participant.id(), Mark.Kind.CLEAR), Boards.now());
    board.apply(Mark.of(participant.id(), Mark.Kind.AWAY), Boards.now());
    beatSoon();
  }

  @Override
  public void trackUnpublished(RemotePublication publication) {
    board.forgetTrack(publication.id());
  }

  @Override
  public void localTrackUnpublished(LocalPublication publication) {
    board.forgetTrack(publication.id());
  }

  @Override
  public void signalled(RemoteParticipant from, String topic, String text) {
    if (!topic.equals(TOPIC) || !on) {
      return;
    }
    if (hosts && text.equals(HELLO)) {
      replaySoon(from.id());
    } else if (hosts) {
      Mark.parse(text).stream()
          .filter(
              mark ->
                  mark.author().equals(from.id())
                      && mark.kind() != Mark.Kind.WIPE
                      && mark.kind() != Mark.Kind.KEPT
                      && !isForAnother(mark))
          .forEach(this::take);
    } else if (from.id().equals(HOST)) {
      Mark.parse(text).stream()
          .filter(mark -> !mark.author().equals(self.id()) || mark.kind() == Mark.Kind.KEPT)
          .forEach(mark -> board.apply(mark, Boards.now()));
      beatSoon();
    }
  }

  @Override
  public void close() {
    boards.byRoom.remove(desk.room());
    self.setAttribute(TOPIC, "");
    boards.observers.forEach(Runnable::run);
  }

  /** A guest can guess the id of a picture that it does not see. */
  private boolean isForAnother(Mark mark) {
    return self.publications().stream()
        .anyMatch(
            own ->
                own.id().equals(mark.track())
                    && !own.audience().isEmpty()
                    && !own.audience().equals(mark.author()));
  }

  private void turn(boolean next) {
    if (next != on) {
      on = next;
      board.apply(Mark.of(HOST, Mark.Kind.WIPE), Boards.now());
      outgoing.clear();
      self.setAttribute(TOPIC, hosts && on ? "on" : "");
      beatSoon();
    }
  }

  private void take(Mark mark) {
    if (on && board.apply(mark, Boards.now())) {
      outgoing.removeIf(
          old ->
              old.kind() == Mark.Kind.POINT
                  && mark.kind() == Mark.Kind.POINT
                  && old.author().equals(mark.author()));
      outgoing.add(mark);
      if (!hosts) {
        // In a crowd, only one who has an attribute is known to the others by name.
        self.setAttribute("marking", "on");
      }
      beatSoon();
    }
  }

  /** A replay can be large, so a guest who keeps asking waits for it. */
  private void replaySoon(String guest) {
    if (replaysDue.add(guest)) {
      desk.later(
          replayedAt.containsKey(guest)
              ? replayedAt.getOrDefault(guest, 0L) + REPLAY_PAUSE_MILLIS - Boards.now()
              : 0,
          () -> {
            replaysDue.remove(guest);
            replayedAt.put(guest, Boards.now());
            flush();
            send(guest, board.replay());
          });
    }
  }

  private void beatSoon() {
    if (!beating) {
      beating = true;
      desk.later(BEAT_MILLIS, this::beat);
    }
  }

  private void beat() {
    beating = false;
    flush();
    offer();
    boolean lively = board.isLively(Boards.now());
    boards.observers.forEach(Runnable::run);
    if (lively) {
      beatSoon();
    }
  }

  private void flush() {
    send(hosts ? LocalParticipant.EVERYONE : HOST, outgoing);
    outgoing.clear();
  }

  private void offer() {
    List<Action> actions = new ArrayList<>();
    if (hosts) {
      actions.add(
          Action.of(
              on ? "Turn Pointers and Marks Off" : "Turn Pointers and Marks On",
              on ? "marks off" : "marks on"));
    }
    if (board.hasLastingStrokes()) {
      actions.add(Action.of(hosts ? "Clear All Marks" : "Clear My Marks", "marks clear"));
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
