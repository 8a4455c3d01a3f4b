package org.casement.room;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A guest's way to the host, which it dials again when in doubt. It changes to another only once
 * the host has answered there.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Wires open and close in their own time.
final class Uplink {
  private static final long MOVE_MILLIS = 15_000;
  private static final long ANSWER_MILLIS = 6_000;

  // A new way that is found sooner than this is no outage.
  private static final long CLOSED_MILLIS = 1_000;
  private static final long UNANSWERED_MILLIS = 3_000;

  private record Place(Entrance entrance, String room) {}

  /** Hears on the room's thread. */
  interface Listener {
    void opened();

    /** The host has answered on a new way. */
    void arrived();

    /** For how long an answer has been overdue. */
    long unanswered();

    /** Returns whether the frame was authentic and new. */
    boolean heard(byte[] frame);

    byte[] resumption();

    /** The sentence is empty if no cause is known. */
    void lost(String sentence);
  }

  private final RoomLoop loop;
  private final List<Dialer> dialers;
  private final Listener listener;
  private volatile @Nullable Way current;
  private volatile @Nullable Way next;
  private final Redial redial = new Redial(new Random());

  /** Where to dial again, in turn. None before admission. */
  private final Deque<Place> places = new ArrayDeque<>();

  private List<Place> fallbacks = List.of();
  private long giveUpAt;
  private long closedAt;

  Uplink(RoomLoop loop, List<Dialer> dialers, Listener listener) {
    this.loop = loop;
    this.dialers = dialers;
    this.listener = listener;
  }

  void open(Entrance entrance, String room) {
    current = new Way(new Place(entrance, room)).dial();
  }

  /** From now on, losing the way is no end. */
  void persist(Message admitted) {
    String room = admitted.text("room");
    ways().stream()
        .findFirst()
        .ifPresent(
            way -> {
              way.place = new Place(way.place.entrance, room);
              places.add(way.place);
            });
    noteFallbacks(admitted);
  }

  /** For how long signaling has been out, or 0. */
  long downFor() {
    if (places.isEmpty()) {
      return 0;
    }
    long closedFor = current == null ? loop.now() - closedAt : 0;
    return Math.max(
        0, Math.max(closedFor - CLOSED_MILLIS, listener.unanswered() - UNANSWERED_MILLIS));
  }

  boolean isOpen() {
    return next != null || (current != null && current.wire != null);
  }

  void send(byte[] frame) {
    Optional.ofNullable(current).ifPresent(way -> way.send(frame));
  }

  void moveTo(Message move) {
    try {
      var entrance = new Entrance(URI.create(move.text("page")), "", move.text("via"));
      Optional.ofNullable(next).ifPresent(Way::close);
      var place = new Place(entrance, move.text("room"));
      if (!places.isEmpty() && !places.contains(place)) {
        places.add(place);
      }
      noteFallbacks(move);
      next = new Way(place).dial();
      giveUpAt = loop.now() + MOVE_MILLIS;
    } catch (IllegalArgumentException e) {
      LoggerFactory.getLogger(Uplink.class)
          .debug("The host named no usable way, so the old one stays");
    }
  }

  void tick() {
    ways().forEach(way -> way.guard.check());
    Way coming = next;
    if (coming != null && loop.now() >= giveUpAt) {
      lose(coming, "");
    } else if (coming != null) {
      coming.send(listener.resumption());
    }
    redialIfDue();
  }

  CompletableFuture<?> withdraw(Dialer dialer) {
    List<Way> using = ways().stream().filter(way -> way.dialer == dialer).toList();
    using.forEach(way -> way.closed("The signaling backend was removed."));
    return CompletableFuture.allOf(
        using.stream().map(Way::close).toArray(CompletableFuture<?>[]::new));
  }

  void close() {
    ways().stream().map(Way::close).toList().forEach(CompletableFuture::join);
  }

  private void noteFallbacks(Message from) {
    List<Place> named = new ArrayList<>();
    for (Message way : from.list("fallbacks")) {
      try {
        named.add(
            new Place(
                new Entrance(URI.create(way.text("page")), "", way.text("via")),
                from.text("room")));
      } catch (IllegalArgumentException e) {
        LoggerFactory.getLogger(Uplink.class).debug("The host named a way that cannot be used");
      }
    }
    fallbacks = named;
    named.stream()
        .filter(place -> !places.isEmpty() && !places.contains(place))
        .forEach(places::add);
  }

  private List<Way> ways() {
    return Stream.of(current, next).filter(Objects::nonNull).toList();
  }

  /** The host hangs up the old way as soon as it hears on the new one, so that alone is no end. */
  private void lose(Way way, String sentence) {
    if (ways().contains(way)) {
      closedAt = way == current ? loop.now() : closedAt;
      current = way == current ? null : current;
      next = way == next ? null : next;
      way.close();
      if (ways().isEmpty() && places.isEmpty()) {
        listener.lost(sentence);
      }
    }
  }

  private void redialIfDue() {
    if (next == null
        && !places.isEmpty()
        && redial.isDue(loop.now())
        && (current == null || listener.unanswered() >= redial.patience())) {
      places.add(places.remove());
      giveUpAt = redial.begin(loop.now());
      next = new Way(places.element()).dial();
    }
  }

  private void opened(Way way) {
    redial.opened(loop.now() - way.dialledAt);
    if (way == next) {
      giveUpAt = Math.max(giveUpAt, loop.now() + ANSWER_MILLIS);
      way.send(listener.resumption());
    } else if (way == current) {
      listener.opened();
    }
  }

  private void received(Way way, byte[] frame) {
    if (ways().contains(way) && listener.heard(frame)) {
      redial.answered(way == current);
      if (way == next) {
        Optional.ofNullable(current).ifPresent(Way::close);
        current = way;
        next = null;
        boolean hasMoved = !fallbacks.contains(way.place);
        places.removeIf(
            place -> !place.equals(way.place) && (hasMoved || !fallbacks.contains(place)));
        listener.arrived();
      }
    }
  }

  private final class Way implements Wire.Listener {
    final Guard guard =
        new Guard("casement-signaling", how -> closed("The signaling backend " + how + "."));
    volatile @Nullable Dialer dialer;
    volatile @Nullable Wire wire;
    final long dialledAt = loop.now();
    Place place;
    private @Nullable CompletableFuture<?> closing;

    Way(Place place) {
      this.place = place;
    }

    Way dial() {
      Entrance entrance = place.entrance;
      String room = place.room;
      Callable<Wire> dialling =
          () -> {
            Dialer found =
                Workers.first(dialers, each -> each.dials(entrance.via()))
                    .orElseThrow(
                        () ->
                            new SignalingException(
                                "The link needs a signaling plug-in that is not installed, such as the one for MQTT."));
            dialer = found;
            return found.dial(entrance, room, this);
          };
      Workers.start(Problem.JOIN_FAILED, "The signaling backend", dialling)
          .inTime(Wire::close)
          .whenComplete(
              (opened, failure) -> {
                if (failure != null) {
                  closed(RoomException.of(failure).sentence());
                } else if (adopt(opened)) {
                  loop.post(() -> opened(this));
                } else {
                  opened.close();
                }
              });
      return this;
    }

    void send(byte[] frame) {
      Optional.ofNullable(wire).ifPresent(open -> guard.run(() -> open.send(frame)));
    }

    synchronized CompletableFuture<?> close() {
      if (closing == null) {
        closing = guard.close(() -> Optional.ofNullable(wire).ifPresent(Wire::close));
      }
      return closing;
    }

    @Override
    public void received(byte[] frame) {
      loop.post(() -> Uplink.this.received(this, frame));
    }

    @Override
    public void closed(String sentence) {
      loop.post(() -> lose(this, sentence));
    }

    private synchronized boolean adopt(Wire opened) {
      wire = closing == null ? opened : null;
      return closing == null;
    }
  }
}
