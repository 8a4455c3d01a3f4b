package org.casement.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.casement.room.api.LocalOffer;
import org.casement.room.api.Offer;
import org.casement.room.api.Recipient;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;
import org.casement.tool.Desk;
import org.jspecify.annotations.Nullable;

/** A file that the user offers, and how far each recipient has come. */
final class OutgoingFile extends ListedFile {
  private static final int MAX_LINES = 4;

  private enum State {
    AWAITING_PERMISSION,
    AWAITING_HOST,
    OFFERED,
    ENDED
  }

  private final SourceFile source;
  private final Runnable onChange;
  private final Map<Recipient, AtomicLong> sending = new LinkedHashMap<>();
  private final Map<Recipient, Answer> answers = new LinkedHashMap<>();
  private State state = State.AWAITING_PERMISSION;
  private volatile @Nullable LocalOffer offer;
  private volatile boolean isWithdrawn;
  private String outcome = "";

  /** {@code onChange} runs on the tool's thread after a change that no event has caused. */
  OutgoingFile(String id, SourceFile source, Desk desk, Runnable onChange) {
    super(id, source.info, desk);
    this.source = source;
    this.onChange = onChange;
  }

  boolean awaitsPermission() {
    return state == State.AWAITING_PERMISSION;
  }

  boolean is(Offer other) {
    return other.equals(offer);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome goes to the user.
  void makeOffer() {
    state = State.AWAITING_HOST;
    desk.room()
        .localParticipant()
        .offer(FileInfo.TOPIC, info.description())
        .whenComplete(
            (accepted, failure) -> {
              // Here, because the tool may have stopped, or a stream be opened before the task.
              offer = accepted;
              if (accepted != null && isWithdrawn) {
                accepted.withdraw();
              }
              later(() -> answeredByHost(failure));
            });
  }

  void send(StreamRequest request, Executor workers) {
    var sent = new AtomicLong();
    sending.put(request.recipient(), sent);
    answers.remove(request.recipient());
    workers.execute(
        () -> {
          String code = source.send(request, sent::set);
          later(() -> streamEnded(request.recipient(), sent, code));
        });
  }

  void answered(Recipient from, Answer answer) {
    sending.remove(from);
    if (answers.put(from, answer) != answer) {
      announce(
          "fileAnswered",
          Map.of("participant", from.id(), "answer", answer.code()),
          answer.sentence(from.name(), info.name()));
    }
  }

  void notPermitted() {
    fail(
        "notAllowed",
        "%s is not offered, because you have no permission to present.".formatted(info.name()));
  }

  @Override
  ChatCard card() {
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (state) {
          case AWAITING_PERMISSION -> "Waiting for the host's permission to present.";
          case AWAITING_HOST, OFFERED ->
              "%s, offered to everyone who is here or joins.".formatted(info.sizeText());
          case ENDED -> outcome;
        });
    Stream.concat(
            sending.entrySet().stream()
                .map(
                    each ->
                        each.getKey().name() + ": " + info.percent(each.getValue().get()) + "%"),
            answers.entrySet().stream()
                .map(each -> each.getValue().sentence(each.getKey().name(), info.name())))
        .limit(MAX_LINES)
        .forEach(lines::add);
    if (sending.size() + answers.size() > MAX_LINES) {
      long saved = answers.values().stream().filter(Answer.SAVED::equals).count();
      lines.add("Received in all: %d".formatted(saved));
    }
    int percent =
        sending.values().stream()
            .mapToInt(sent -> info.percent(sent.get()))
            .min()
            .orElse(ChatCard.NO_PROGRESS);
    return canCancel()
        ? card("", lines, percent, Action.of("Stop Offering", "cancel " + id))
        : card("", lines, percent);
  }

  @Override
  boolean isTransferring() {
    return !sending.isEmpty();
  }

  @Override
  void reportProgress() {
    sending.forEach(
        (to, sent) ->
            announce("fileProgress", Map.of("participant", to.id(), "bytes", sent.toString()), ""));
  }

  @Override
  boolean canCancel() {
    return state != State.ENDED;
  }

  @Override
  void cancel() {
    if (end("%s is no longer offered.".formatted(info.name()))) {
      announce("fileEnded", Map.of("reason", StreamException.WITHDRAWN), outcome);
    }
  }

  @Override
  boolean isOver() {
    return state == State.ENDED;
  }

  private void answeredByHost(@Nullable Throwable failure) {
    if (failure == null && state == State.AWAITING_HOST) {
      state = State.OFFERED;
      announce(
          "fileReady",
          Map.of(),
          "You offer %s (%s, %s).".formatted(info.name(), info.sizeText(), id));
    } else if (failure != null && !desk.room().localParticipant().mayPublish()) {
      notPermitted();
    } else if (failure != null) {
      fail(
          "tooMany",
          "%s is not offered, because the room has too many offers.".formatted(info.name()));
    }
  }

  private void streamEnded(Recipient recipient, AtomicLong sent, String code) {
    sending.remove(recipient, sent);
    if (code.equals(SourceFile.CHANGED)) {
      fail(code, "%s has changed or is gone, so it is no longer offered.".formatted(info.name()));
    }
  }

  private void fail(String reason, String sentence) {
    if (end(sentence)) {
      announce("fileFailed", Map.of("reason", reason, "message", sentence), "");
      desk.warn(sentence);
    }
  }

  /** Returns false if it had ended. */
  private boolean end(String sentence) {
    if (state == State.ENDED) {
      return false;
    }
    state = State.ENDED;
    outcome = sentence;
    sending.clear();
    isWithdrawn = true;
    LocalOffer made = offer;
    if (made != null) {
      made.withdraw();
    }
    return true;
  }

  private void later(Runnable change) {
    desk.later(
        0,
        () -> {
          change.run();
          onChange.run();
        });
  }
}
