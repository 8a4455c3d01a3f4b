package org.casement.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.casement.room.api.RemoteOffer;
import org.casement.room.api.StreamException;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;
import org.casement.tool.Desk;
import org.jspecify.annotations.Nullable;

/** A file that another participant offers, and what the user has made of it. */
final class IncomingFile extends ListedFile {
  final RemoteOffer offer;
  private @Nullable Download download;

  /** A sentence on how the last answer or download has ended. Empty until there is one. */
  private String outcome = "";

  private boolean isSaved;
  private boolean isOffered = true;
  private boolean reportedOutage;
  private int reportedTenth;

  IncomingFile(String id, FileInfo info, Desk desk, RemoteOffer offer) {
    super(id, info, desk);
    this.offer = offer;
    announce(
        "fileOffered",
        Map.of("participant", offer.participant().id()),
        "%s offers %s (%s, %s)."
            .formatted(offer.participant().name(), info.name(), info.sizeText(), id));
  }

  boolean awaitsAnswer() {
    return canAccept() && outcome.isEmpty();
  }

  /** A file that was declined or has failed can be accepted for as long as it is offered. */
  boolean canAccept() {
    return isOffered && !isSaved && download == null;
  }

  /** {@code onChange} runs on the tool's thread when the download has ended. */
  void accept(Path folder, Executor workers, Runnable onChange) {
    var started = new Download(info, folder, offer::open);
    download = started;
    reportedTenth = 0;
    workers.execute(
        () -> {
          Download.Outcome result = started.run();
          desk.later(
              0,
              () -> {
                ended(result);
                onChange.run();
              });
        });
  }

  void decline() {
    offer.reply(Answer.DECLINED.code());
    end("declined", "You have declined %s.".formatted(info.name()));
  }

  /** Returns whether the user has done anything with it, and so should still see it. */
  boolean offerEnded() {
    if (awaitsAnswer()) {
      announce(
          "fileEnded",
          Map.of("reason", StreamException.WITHDRAWN),
          "%s is no longer offered.".formatted(info.name()));
    }
    isOffered = false;
    return download != null || !outcome.isEmpty();
  }

  /** The answers to show as a request, also on the presenter's bar. */
  List<Action> answers() {
    String question = "Offers you %s (%s).".formatted(info.name(), info.sizeText());
    return List.of(
        Action.about(offer.participant(), "Decline", "decline " + id).answering(question),
        Action.about(offer.participant(), "Accept", "accept " + id).answering(question));
  }

  @Override
  ChatCard card() {
    String author = offer.participant().name();
    if (download != null) {
      return card(
          author,
          List.of(describe(download)),
          info.percent(download.received()),
          Action.of("Cancel", "cancel " + id));
    }
    Action accept = Action.of("Accept", "accept " + id);
    if (awaitsAnswer()) {
      Action decline = Action.of("Decline", "decline " + id);
      return card(author, List.of(info.sizeText()), ChatCard.NO_PROGRESS, decline, accept);
    }
    return canAccept()
        ? card(author, List.of(outcome), ChatCard.NO_PROGRESS, accept)
        : card(author, List.of(outcome), ChatCard.NO_PROGRESS);
  }

  @Override
  boolean isTransferring() {
    return download != null;
  }

  @Override
  void reportProgress() {
    if (download == null) {
      return;
    }
    long bytes = download.received();
    var fields = Map.of("participant", offer.participant().id(), "bytes", Long.toString(bytes));
    int tenth = info.percent(bytes) / 10;
    boolean isOutage = download.isInterrupted();
    if (!isOutage) {
      String sentence = "Receiving %s: %s".formatted(info.name(), info.percent(bytes) + "%");
      announce("fileProgress", fields, tenth > reportedTenth ? sentence : "");
      reportedTenth = tenth;
    } else if (!reportedOutage) {
      announce(
          "fileInterrupted",
          fields,
          "%s is interrupted, and goes on when the network is back.".formatted(info.name()));
    }
    reportedOutage = isOutage;
  }

  @Override
  boolean canCancel() {
    return download != null;
  }

  @Override
  void cancel() {
    if (download != null) {
      download.cancel();
    }
  }

  @Override
  boolean isOver() {
    return download == null && !isOffered;
  }

  private String describe(Download running) {
    if (running.received() == 0 && !running.isInterrupted()) {
      return "Waiting for the sender.";
    }
    String done = FileInfo.format(running.received());
    return running.isInterrupted()
        ? "Interrupted at %s of %s.".formatted(done, info.sizeText())
        : "%s of %s received".formatted(done, info.sizeText());
  }

  private void ended(Download.Outcome result) {
    download = null;
    if (result instanceof Download.Saved saved) {
      isSaved = true;
      outcome = "Saved as %s".formatted(saved.path());
      offer.reply(Answer.SAVED.code());
      announce(
          "fileSaved", Map.of("path", saved.path().toString(), "sha256", saved.sha256()), outcome);
    } else if (result instanceof Download.Failed failed) {
      if (failed.reason().equals(StreamException.CANCELLED)) {
        offer.reply(Answer.CANCELLED.code());
        end(failed.reason(), "You have cancelled %s.".formatted(info.name()));
      } else {
        offer.reply(Answer.FAILED.code());
        outcome = sentenceFor(failed);
        announce("fileFailed", Map.of("reason", failed.reason(), "message", outcome), "");
        desk.warn(outcome);
      }
    }
  }

  private void end(String reason, String sentence) {
    outcome = sentence;
    announce("fileEnded", Map.of("reason", reason), sentence);
  }

  private String sentenceFor(Download.Failed failed) {
    String name = info.name();
    return switch (failed.reason()) {
      case Download.DISK_FULL ->
          "%s was not saved, because the disk is full. Make room for %s in %s."
              .formatted(name, info.sizeText(), failed.detail());
      case Download.NOT_WRITABLE ->
          "%s was not saved, because its folder cannot be written to (%s)."
              .formatted(name, failed.detail());
      case StreamException.WITHDRAWN ->
          "%s was not saved, because it is no longer offered.".formatted(name);
      case StreamException.LEFT -> "%s was not saved, because the sender has left.".formatted(name);
      case SourceFile.CHANGED ->
          "%s was not saved, because the sender's file has changed or is gone.".formatted(name);
      case StreamException.NO_ROUTE ->
          "%s was not saved, because there is no network path to the sender. A TURN server would help."
              .formatted(name);
      default -> "%s was not saved, because it arrived damaged.".formatted(name);
    };
  }
}
