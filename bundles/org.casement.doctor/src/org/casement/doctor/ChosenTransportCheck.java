package org.casement.doctor;

import java.util.List;
import java.util.concurrent.ExecutionException;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.RoomException;
import org.casement.transport.Conference;
import org.casement.transport.Forwarder;
import org.casement.transport.Ice;
import org.casement.transport.Transport;
import org.casement.transport.TransportException;

/**
 * Checks the transport that the user has named. It opens an empty room on a media server, and
 * connects any other transport to itself.
 */
record ChosenTransportCheck(List<Transport> transports, List<Forwarder> forwarders)
    implements Conference.Listener {
  private static final String CHECK = "transport";

  Finding run(String name)
      throws TransportException, RoomException, InterruptedException, ExecutionException {
    for (Forwarder forwarder : forwarders) {
      if (forwarder.accepts(name)) {
        forwarder.open(name, this).close();
        return Finding.ok(CHECK, "The media server accepts rooms.");
      }
    }
    Transport transport =
        transports.stream()
            .filter(each -> each.accepts(name))
            .findFirst()
            .orElseThrow(() -> MissingProvider.noTransport(name));
    transport.prepare();
    return LoopbackProbe.run(transport, Ice.NONE) == LoopbackProbe.Outcome.CONNECTED
        ? Finding.ok(CHECK, "The transport connects on this computer.")
        : Finding.warning(
            CHECK,
            "The transport does not connect on this computer, so pictures may use the slower tunnel.");
  }

  @Override
  public void negotiate(int line, String json) {}

  @Override
  public void ready(int line) {}

  @Override
  public void failed(int line, String reason) {}

  @Override
  public void lost(String reason) {}
}
