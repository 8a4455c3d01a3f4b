package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.casement.transport.Conference;
import org.casement.transport.Forwarder;
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;

/** A forwarder's conference, which the hub talks to as if it were the participant {@link #ID}. */
final class MediaServer implements Conference.Listener {
  static final String ID = "sfu";

  final String name;

  private final Forwarder forwarder;
  private final RoomThread<RoomCore> thread;
  private final Guard guard;
  private final Conference conference;
  private final Set<Integer> served = new HashSet<>();
  private volatile @Nullable String lostBecause;

  /** Blocks for as long as the server takes. */
  MediaServer(Forwarder forwarder, String transport, RoomThread<RoomCore> thread)
      throws TransportException {
    this.forwarder = forwarder;
    this.thread = thread;
    name = Objects.requireNonNull(forwarder.name());
    conference = forwarder.open(transport, this);
    guard = new Guard("casement-transport", how -> lost("The transport " + name + " " + how));
  }

  boolean uses(Forwarder candidate) {
    return forwarder == candidate;
  }

  Optional<String> lostBecause() {
    return Optional.ofNullable(lostBecause);
  }

  void admit(String participant) {
    guard.run(() -> conference.admit(participant));
  }

  void remove(String participant) {
    guard.run(() -> conference.remove(participant));
  }

  void take(Message message) {
    int line = message.number("line");
    String participant = message.text("participant");
    switch (message.type()) {
      case "subscribed", "renewed" -> guard.run(() -> conference.publish(line, participant));
      case "serve" -> {
        if (message.number("feed") > 0 && served.add(line)) {
          guard.run(() -> conference.subscribe(line, participant, message.number("feed")));
        }
        guard.run(() -> conference.setPaused(line, message.number("kbps") == 0));
      }
      case "negotiate" ->
          guard.run(() -> conference.negotiate(line, message.object("data").toString()));
      case "hangUp" -> {
        served.remove(line);
        guard.run(() -> conference.hangUp(line));
      }
      default -> {}
    }
  }

  void tick() {
    guard.check();
  }

  CompletableFuture<?> close() {
    return guard.close(conference::close);
  }

  @Override
  public void negotiate(int line, String json) {
    Message.parse(json.getBytes(UTF_8))
        .forEach(data -> say(Message.of("negotiate").with("line", line).with("data", data)));
  }

  @Override
  public void ready(int line) {
    say(Message.of("flow").with("line", line).with("flowing", true));
  }

  @Override
  public void failed(int line, String reason) {
    say(Message.of("broken").with("line", line).with("reason", reason));
  }

  @Override
  public void lost(String reason) {
    lostBecause = reason;
    thread.post(room -> room.forwarding.review());
  }

  private void say(Message message) {
    thread.post(room -> room.hub.receiveFromServer(message));
  }
}
