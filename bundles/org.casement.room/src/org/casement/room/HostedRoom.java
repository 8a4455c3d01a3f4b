package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.signaling.SignalingBackend;
import org.casement.transport.Forwarder;

/** The host's handle on its room. */
public final class HostedRoom extends Attendance {
  private final RoomThread<RoomCore> thread;
  private final Switcher switcher;
  private final Transports transports;
  private final List<Forwarder> forwarders;

  HostedRoom(
      RoomThread<RoomCore> thread,
      RoomCore core,
      Sources sources,
      Switcher switcher,
      List<Forwarder> forwarders) {
    super(thread, core, sources);
    this.thread = thread;
    this.switcher = switcher;
    this.forwarders = forwarders;
    transports = core.transports;
  }

  public CompletableFuture<Void> admit(String guestId) {
    return thread.submit(room -> room.roster.admit(guestId));
  }

  public CompletableFuture<Void> admitAll() {
    return thread.submit(room -> room.roster.admitAll());
  }

  public CompletableFuture<Void> deny(String guestId) {
    return thread.submit(room -> room.roster.deny(guestId));
  }

  public CompletableFuture<Void> remove(String guestId) {
    return thread.submit(room -> room.roster.remove(guestId));
  }

  /** Gives or withdraws leave to publish, and answers a request for it. */
  public CompletableFuture<Void> setMayPublish(String guestId, boolean may) {
    return thread.submit(room -> room.roster.setMayPublish(guestId, may));
  }

  /**
   * Lets the holder of this key in once, with no question and with leave to publish. Gives the
   * link.
   */
  public CompletableFuture<String> expect(String key) {
    return thread.ask(
        room -> {
          room.doorman.expect(key);
          return room.reception.links().link();
        });
  }

  /** A locked room turns new guests away. Those already waiting can still be admitted. */
  public CompletableFuture<Void> setLocked(boolean locked) {
    return thread.submit(room -> room.doorman.setLocked(locked));
  }

  /** The rules for those who come from now on. */
  public CompletableFuture<Void> setRules(Admission admission, boolean anyonePresents) {
    return thread.submit(room -> room.doorman.setRules(admission, anyonePresents));
  }

  /** Voids both links, and the requests made with them. Admitted guests stay. */
  public CompletableFuture<Void> renewInvitation() {
    return thread.submit(
        room -> {
          room.reception.renew();
          room.roster.voidRequests();
        });
  }

  /** Puts another of the host's addresses in the links. */
  public CompletableFuture<Void> selectAddress(String address) {
    return thread
        .compose(room -> room.reception.refresh())
        .thenCompose(done -> thread.submit(room -> room.reception.prefer(address)));
  }

  /** Makes the links https or http, where the backend offers both. Earlier links go on working. */
  public CompletableFuture<Void> setSecure(boolean secure) {
    return thread
        .ask(room -> room.reception.lines().get(0))
        .thenCompose(
            line ->
                Workers.start(
                        Problem.SIGNALING_UNAVAILABLE,
                        "The signaling backend",
                        () -> secure && line.loadFingerprint())
                    .inTime(late -> {}))
        .thenCompose(
            loaded ->
                thread.submit(
                    room -> {
                      switcher.setSecure(secure);
                      room.reception.setSecure(secure);
                    }));
  }

  /**
   * Moves the room to another backend. Guests follow while their picture runs on; one who cannot
   * reach the new backend stays on the old, which takes no newcomers.
   */
  public CompletableFuture<Void> switchSignaling(String location) {
    return switcher.switchTo(location);
  }

  /**
   * Moves the tracks to a media server, or off one. The old way stays if the new one cannot be
   * opened.
   */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // A server that came too late closes in its own time.
  public CompletableFuture<Void> switchTransport(String name) {
    record Ready(Optional<MediaServer> server, Runnable change) {
      void discard() {
        server.ifPresent(MediaServer::close);
      }
    }
    Callable<Ready> preparing =
        () -> {
          Optional<MediaServer> server = Forwarding.open(forwarders, name, thread);
          return new Ready(server, server.isPresent() ? () -> {} : transports.prepareSwitch(name));
        };
    return Workers.start(Problem.TRANSPORT_UNAVAILABLE, "The transport", preparing)
        .inTime(Ready::discard)
        .thenCompose(
            ready ->
                thread
                    .submit(
                        room -> {
                          ready.change.run();
                          room.forwarding.use(ready.server.orElse(null));
                        })
                    .whenComplete(
                        (done, failure) ->
                            Optional.ofNullable(failure).ifPresent(any -> ready.discard())));
  }

  void withdraw(Forwarder forwarder) {
    thread
        .compose(room -> room.forwarding.withdraw(forwarder))
        .exceptionally(roomClosed -> null)
        .join();
  }

  /** Returns once the room no longer uses the backend. */
  void withdraw(SignalingBackend backend) {
    switcher.withdraw(backend).handle((done, roomClosed) -> true).join();
  }
}
