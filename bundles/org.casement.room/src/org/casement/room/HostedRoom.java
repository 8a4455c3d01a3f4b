package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.room.host.HostSession;
import org.casement.room.host.MediaServer;
import org.casement.room.host.SignalingSelector;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomThread;
import org.casement.room.media.TransportSelector;
import org.casement.room.model.Admission;
import org.casement.room.model.Problem;
import org.casement.room.source.Sources;
import org.casement.signaling.SignalingBackend;
import org.casement.transport.Forwarder;

/** The host's handle on its room. */
public final class HostedRoom extends RoomHandle {
  private final RoomThread<HostSession> thread;
  private final SignalingSelector signaling;
  private final TransportSelector transports;
  private final List<Forwarder> forwarders;

  HostedRoom(
      RoomThread<HostSession> thread,
      HostSession session,
      Sources sources,
      SignalingSelector signaling,
      List<Forwarder> forwarders) {
    super(thread, session, sources);
    this.thread = thread;
    this.signaling = signaling;
    this.forwarders = forwarders;
    transports = session.transports();
  }

  public CompletableFuture<Void> admit(String guestId) {
    return thread.submit(room -> room.admission().admit(guestId));
  }

  public CompletableFuture<Void> admitAll() {
    return thread.submit(room -> room.admission().admitAll());
  }

  public CompletableFuture<Void> deny(String guestId) {
    return thread.submit(room -> room.admission().deny(guestId));
  }

  public CompletableFuture<Void> remove(String guestId) {
    return thread.submit(room -> room.admission().remove(guestId));
  }

  /** Grants or revokes a guest's permission to publish, which also answers a request for it. */
  public CompletableFuture<Void> setMayPublish(String guestId, boolean may) {
    return thread.submit(room -> room.admission().setMayPublish(guestId, may));
  }

  /**
   * Admits the holder of this key once, without approval and with permission to publish. Returns
   * the link to send them.
   */
  public CompletableFuture<String> expect(String key) {
    return thread.ask(
        room -> {
          room.policy().expect(key);
          return room.invitations().links().link();
        });
  }

  /** A locked room refuses new guests. Those already waiting can still be admitted. */
  public CompletableFuture<Void> setLocked(boolean locked) {
    return thread.submit(room -> room.policy().setLocked(locked));
  }

  /** Sets the rules for guests who join from now on. */
  public CompletableFuture<Void> setRules(Admission admission, boolean anyonePresents) {
    return thread.submit(room -> room.policy().setRules(admission, anyonePresents));
  }

  /** Replaces both links, and ends the requests made with the old ones. Admitted guests stay. */
  public CompletableFuture<Void> renewInvitation() {
    return thread.submit(room -> room.admission().renewInvitation());
  }

  /** Puts another of the host's addresses in the links. */
  public CompletableFuture<Void> selectAddress(String address) {
    return thread
        .compose(room -> room.invitations().refresh())
        .thenCompose(done -> thread.submit(room -> room.invitations().prefer(address)));
  }

  /** Makes the links https or http, where the backend offers both. Earlier links go on working. */
  public CompletableFuture<Void> setSecure(boolean secure) {
    return signaling.switchSecure(secure);
  }

  /**
   * Moves the room to another signaling backend, without interrupting the picture. A guest who
   * cannot reach the new backend stays on the old one, which takes no new guests.
   */
  public CompletableFuture<Void> switchSignaling(String location) {
    return signaling.switchTo(location);
  }

  /**
   * Moves the tracks to a media server, or off one. Nothing changes if the new transport cannot be
   * opened.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for an unused server to close.
  public CompletableFuture<Void> switchTransport(String name) {
    record Ready(Optional<MediaServer> server, Runnable change) {
      void discard() {
        server.ifPresent(MediaServer::close);
      }
    }
    Callable<Ready> preparing =
        () -> {
          Optional<MediaServer> server =
              MediaServer.open(forwarders, name, HostSession.mediaServerListener(thread));
          return new Ready(server, server.isPresent() ? () -> {} : transports.prepareSwitch(name));
        };
    return ProviderCalls.start(Problem.TRANSPORT_UNAVAILABLE, "The transport", preparing)
        .withTimeout(Ready::discard)
        .thenCompose(
            ready ->
                thread
                    .submit(
                        room -> {
                          ready.change.run();
                          room.mediaServers().use(ready.server.orElse(null));
                        })
                    .whenComplete(
                        (done, failure) ->
                            Optional.ofNullable(failure).ifPresent(any -> ready.discard())));
  }

  void withdraw(Forwarder forwarder) {
    thread
        .compose(room -> room.mediaServers().withdraw(forwarder))
        .exceptionally(roomClosed -> null)
        .join();
  }

  /** Returns once the room no longer uses the backend. */
  void withdraw(SignalingBackend backend) {
    signaling.withdraw(backend).handle((done, roomClosed) -> true).join();
  }
}
