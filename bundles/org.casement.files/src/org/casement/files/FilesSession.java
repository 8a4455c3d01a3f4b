package org.casement.files;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.casement.room.api.LocalOffer;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.Offer;
import org.casement.room.api.Participant;
import org.casement.room.api.Recipient;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteOffer;
import org.casement.room.api.StreamRequest;
import org.casement.tool.Desk;
import org.casement.tool.Tool;

/** One room's files: it takes the user's commands and the room's events, and shows the result. */
final class FilesSession implements Tool.Session {
  private static final String HOST = "host";
  private static final int MAX_KEPT_OVER = 50;
  private static final int TICK_MILLIS = 250;
  private static final int TICKS_PER_REPORT = 4;

  private final Desk desk;
  private final LocalParticipant self;
  private final Supplier<Path> folder;
  private final Executor workers;
  private final Map<String, ListedFile> files = new LinkedHashMap<>();
  private int lastNumber;
  private int ticks;
  private boolean isTickDue;
  private boolean hasAsked;

  FilesSession(Desk desk, Supplier<Path> folder, Executor workers) {
    this.desk = desk;
    this.folder = folder;
    this.workers = workers;
    self = desk.room().localParticipant();
    if (self.id().equals(HOST)) {
      self.setAttribute(FileInfo.TOPIC, "on");
    }
    show();
  }

  @Override
  public Map<String, String> commands() {
    return Map.of(
        "send", "send FILE",
        "accept", "accept ID|all",
        "decline", "decline ID|all",
        "cancel", "cancel ID|all");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    if (argument.isEmpty()) {
      throw usage("\"" + command + "\" needs a value, as in: " + commands().get(command) + ".");
    }
    switch (command) {
      case "send" -> send(SourceFile.of(pathOf(argument)));
      case "accept" -> {
        Predicate<IncomingFile> which =
            argument.equals("all") ? IncomingFile::awaitsAnswer : IncomingFile::canAccept;
        for (IncomingFile file : select(argument, IncomingFile.class, which, "accepted")) {
          file.accept(downloads(), workers, this::show);
        }
      }
      case "decline" ->
          select(argument, IncomingFile.class, IncomingFile::awaitsAnswer, "declined")
              .forEach(IncomingFile::decline);
      default ->
          select(argument, ListedFile.class, ListedFile::canCancel, "cancelled")
              .forEach(ListedFile::cancel);
    }
    show();
  }

  @Override
  public void offerMade(RemoteOffer offer) {
    if (offer.topic().equals(FileInfo.TOPIC)) {
      FileInfo.parse(offer.description())
          .ifPresent(info -> add(new IncomingFile(nextId(), info, desk, offer)));
      showSoon();
    }
  }

  @Override
  public void offerEnded(Offer offer) {
    files
        .values()
        .removeIf(
            file ->
                file instanceof IncomingFile incoming
                    && incoming.offer.equals(offer)
                    && !incoming.offerEnded());
    // The user's own withdrawal has ended it already, and so has leaving the room.
    outgoing(offer).filter(any -> !self.mayPublish()).ifPresent(OutgoingFile::notPermitted);
    outgoing(offer).ifPresent(OutgoingFile::cancel);
    showSoon();
  }

  @Override
  public void streamOpened(LocalOffer offer, StreamRequest request) {
    outgoing(offer).ifPresent(file -> file.send(request, workers));
    showSoon();
  }

  @Override
  public void offerAnswered(LocalOffer offer, Recipient from, String text) {
    outgoing(offer).ifPresent(file -> Answer.of(text).ifPresent(is -> file.answered(from, is)));
    showSoon();
  }

  @Override
  public void participantChanged(Participant participant) {
    if (!participant.equals(self) || self.asksToPublish()) {
      return;
    }
    List<OutgoingFile> waiting =
        all(OutgoingFile.class).filter(OutgoingFile::awaitsPermission).toList();
    waiting.forEach(self.mayPublish() ? OutgoingFile::makeOffer : OutgoingFile::notPermitted);
    hasAsked = false;
    show();
  }

  @Override
  public void attributesChanged(Participant participant) {
    if (participant.id().equals(HOST)) {
      show();
    }
  }

  @Override
  public void close() {
    files.values().forEach(ListedFile::cancel);
    self.setAttribute(FileInfo.TOPIC, "");
  }

  private void send(SourceFile source) throws RefusedException {
    if (!hostTakesFiles()) {
      throw new RefusedException(
          "notAllowed", "The host's Casement is too old for files, or has them turned off.");
    }
    if (all(OutgoingFile.class).filter(OutgoingFile::canCancel).count() >= Offer.MOST_OFFERS) {
      throw new RefusedException(
          "notAllowed",
          "You can offer %d files at a time. Stop offering one, or pack them into a zip."
              .formatted(Offer.MOST_OFFERS));
    }
    var file = new OutgoingFile(nextId(), source, desk, this::showSoon);
    add(file);
    if (self.mayPublish()) {
      file.makeOffer();
      return;
    }
    file.announce("fileWaiting", Map.of(), "Waiting for the host's permission to present.");
    if (!hasAsked) {
      hasAsked = true;
      self.askToPublish();
    }
  }

  private boolean hostTakesFiles() {
    return self.id().equals(HOST)
        || desk.room().participants().stream()
            .anyMatch(
                other -> other.id().equals(HOST) && other.attributes().containsKey(FileInfo.TOPIC));
  }

  private <T extends ListedFile> List<T> select(
      String id, Class<T> kind, Predicate<T> isFit, String verb) throws RefusedException {
    if (id.equals("all")) {
      return all(kind).filter(isFit).toList();
    }
    ListedFile file = files.get(id);
    if (file == null) {
      throw usage("No file has the id " + id + ". An id looks like f1, and comes with the offer.");
    }
    if (!kind.isInstance(file) || !isFit.test(kind.cast(file))) {
      throw usage("The file " + id + " cannot be " + verb + " now.");
    }
    return List.of(kind.cast(file));
  }

  private void add(ListedFile file) {
    files.put(file.id, file);
    List<ListedFile> over = files.values().stream().filter(ListedFile::isOver).toList();
    over.stream()
        .limit(Math.max(0, over.size() - MAX_KEPT_OVER))
        .forEach(old -> files.remove(old.id));
  }

  /** Each sender has one request at a time, so that nobody can fill the presenter's bar. */
  private void show() {
    Set<Participant> asking = new HashSet<>();
    desk.offer(
        all(IncomingFile.class)
            .filter(file -> file.awaitsAnswer() && asking.add(file.offer.participant()))
            .flatMap(file -> file.answers().stream())
            .toList());
    desk.showInChat(files.values().stream().map(ListedFile::card).toList());
    desk.takeFiles(hostTakesFiles() ? "send" : "");
    if (files.values().stream().anyMatch(ListedFile::isTransferring)) {
      showSoon();
    }
  }

  /** Others decide how often their events come, so those are shown a few times a second at most. */
  private void showSoon() {
    if (!isTickDue) {
      isTickDue = true;
      desk.later(TICK_MILLIS, this::tick);
    }
  }

  private void tick() {
    isTickDue = false;
    if (++ticks % TICKS_PER_REPORT == 0) {
      files.values().forEach(ListedFile::reportProgress);
    }
    show();
  }

  private Optional<OutgoingFile> outgoing(Offer offer) {
    return all(OutgoingFile.class).filter(file -> file.is(offer)).findFirst();
  }

  private <T extends ListedFile> Stream<T> all(Class<T> kind) {
    return files.values().stream().filter(kind::isInstance).map(kind::cast);
  }

  private String nextId() {
    return "f" + ++lastNumber;
  }

  private Path downloads() throws RefusedException {
    try {
      return folder.get();
    } catch (InvalidPathException e) {
      throw usage("The folder for received files is no valid path; change it in the settings.");
    }
  }

  /** A terminal puts quotes around a file that is dropped on it, or makes it a URI. */
  private static Path pathOf(String argument) throws RefusedException {
    String text = argument.replaceFirst("^(['\"])(.*)\\1$", "$2");
    try {
      if (text.startsWith("~/")) {
        return Path.of(System.getProperty("user.home"), text.substring(2));
      }
      return text.startsWith("file:/") ? Path.of(URI.create(text)) : Path.of(text);
    } catch (IllegalArgumentException | FileSystemNotFoundException e) {
      throw usage("There is no file %s.".formatted(text));
    }
  }

  private static RefusedException usage(String sentence) {
    return new RefusedException("usage", sentence);
  }
}
