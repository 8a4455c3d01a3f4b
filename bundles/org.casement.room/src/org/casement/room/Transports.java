package org.casement.room;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;

/** Which transport a room's new connections use. One that goes away gives way to direct. */
@SuppressWarnings("FutureReturnValueIgnored") // A fallback reports to the host, not to a caller.
final class Transports {
  static final String DIRECT = "direct";

  private final List<Transport> installed;
  private final RoomThread<?> thread;
  private volatile Carrier current;

  /** Blocks for as long as the transport takes. {@code installed} follows what is. */
  Transports(List<Transport> installed, String name, RoomThread<?> thread)
      throws RoomException, TransportException {
    this.installed = installed;
    this.thread = thread;
    current = new Carrier(prepare(installed, name), this::replace);
  }

  Connection connect(Role role, Ice ice, ConnectionListener listener) {
    return current.connect(role, ice, listener);
  }

  /**
   * Blocks. Gives what puts the transport of this name in the present one's place, on the room's
   * thread.
   */
  Runnable prepareSwitch(String name) throws RoomException, TransportException {
    Transport next = prepare(installed, name);
    return () -> {
      Carrier old = current;
      if (!old.uses(next)) {
        current = new Carrier(next, this::replace);
        old.close("The transport has been changed.");
      }
    };
  }

  void tick() {
    current.tick();
  }

  /** Completes once the room has let go of the transport. */
  CompletableFuture<?> withdraw(Transport transport) {
    Carrier carrier = current;
    return carrier.uses(transport)
        ? replace(carrier, "was removed")
        : CompletableFuture.completedFuture(null);
  }

  void close() {
    current.close("Sharing has stopped.").join();
  }

  private CompletableFuture<?> replace(Carrier old, String how) {
    String cause = "The transport " + how;
    return Workers.start(
            Problem.TRANSPORT_UNAVAILABLE, "The transport", () -> prepare(installed, DIRECT))
        .inTime(late -> {})
        .thenCompose(
            direct ->
                thread.submit(
                    room -> {
                      current = new Carrier(direct, this::replace);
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
        Workers.first(installed, candidate -> candidate.accepts(name))
            .orElseThrow(
                () ->
                    new RoomException(
                        Problem.TRANSPORT_UNAVAILABLE,
                        // The rest of a URL may hold credentials.
                        "No transport of the kind \"%s\" is installed; install its plug-in, or use direct."
                            .formatted(name.replaceFirst("(?s)^(\\w{1,20}(?=:|$))?.*", "$1"))));
    transport.prepare();
    return transport;
  }
}
