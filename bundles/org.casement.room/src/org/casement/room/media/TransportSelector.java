package org.casement.room.media;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomThread;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;

/**
 * Holds the transport that a room's new connections use. If that is removed or hangs, the room
 * falls back to direct connections.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A fallback reports to the host, not to a caller.
public final class TransportSelector {
  public static final String DIRECT = "direct";

  private final List<Transport> installed;
  private final RoomThread<?> thread;
  private volatile GuardedTransport current;

  /** Blocks while the transport starts. {@code installed} is the live list of transports. */
  public TransportSelector(List<Transport> installed, String name, RoomThread<?> thread)
      throws RoomException, TransportException {
    this.installed = installed;
    this.thread = thread;
    current = new GuardedTransport(prepare(installed, name), this::fallBack);
  }

  Connection connect(Role role, Ice ice, ConnectionListener listener) {
    return current.connect(role, ice, listener);
  }

  /**
   * Starts the transport of this name, which blocks. Run the result on the room's thread to switch
   * to it.
   */
  public Runnable prepareSwitch(String name) throws RoomException, TransportException {
    Transport next = prepare(installed, name);
    return () -> {
      GuardedTransport old = current;
      if (!old.uses(next)) {
        current = new GuardedTransport(next, this::fallBack);
        old.close("The transport has been changed.");
      }
    };
  }

  public void tick() {
    current.tick();
  }

  /** The transport is being removed. Completes once the room no longer uses it. */
  public CompletableFuture<?> withdraw(Transport transport) {
    GuardedTransport guarded = current;
    return guarded.uses(transport)
        ? fallBack(guarded, "was removed")
        : CompletableFuture.completedFuture(null);
  }

  public void close() {
    current.close("Sharing has stopped.").join();
  }

  private CompletableFuture<?> fallBack(GuardedTransport old, String how) {
    String cause = "The transport " + how;
    return ProviderCalls.start(
            Problem.TRANSPORT_UNAVAILABLE, "The transport", () -> prepare(installed, DIRECT))
        .withTimeout(late -> {})
        .thenCompose(
            direct ->
                thread.submit(
                    room -> {
                      current = new GuardedTransport(direct, this::fallBack);
                      room.emit(
                          new RoomEvent.Warning(
                              Problem.TRANSPORT_FALLBACK,
                              cause + ", so connections are direct from now on."));
                    }))
        .handle((done, failure) -> old.close(cause + "."))
        .thenCompose(closing -> closing.thenRun(() -> {}));
  }

  private static Transport prepare(List<Transport> installed, String name)
      throws RoomException, TransportException {
    Transport transport =
        ProviderCalls.first(installed, candidate -> candidate.accepts(name))
            .orElseThrow(() -> MissingProvider.noTransport(name));
    transport.prepare();
    return transport;
  }
}
