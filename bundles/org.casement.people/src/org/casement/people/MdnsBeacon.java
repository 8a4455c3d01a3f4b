package org.casement.people;

import java.io.IOException;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceEvent;
import javax.jmdns.ServiceInfo;
import javax.jmdns.ServiceListener;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The service {@code _casement._tcp} on the LAN. */
final class MdnsBeacon implements Beacon, ServiceListener {
  private static final String TYPE = "_casement._tcp.local.";

  /** JmDNS sweeps its cache every ten seconds, so with this, someone who vanishes is gone in 25. */
  private static final String LIFE_SECONDS = "15";

  /** A TXT entry has 255 bytes. */
  private static final int LONGEST_NAME = 60;

  private final Beacon.Listener listener;
  private @Nullable JmDNS responder;
  private String announced = "";

  MdnsBeacon(Beacon.Listener listener) {
    this.listener = listener;
    System.setProperty("net.dns.ttl", LIFE_SECONDS);
  }

  @Override
  public void announce(String name, Doorbell bell) throws SignalingException {
    Entrance entrance = bell.entrance();
    String link = bell.link(entrance);
    if (responder != null) {
      if (!link.equals(announced)) {
        throw new SignalingException("This computer's address has changed.");
      }
      return;
    }
    try {
      String label = "casement-" + HexFormat.of().toHexDigits(bell.id().hashCode());
      responder = JmDNS.create(InetAddress.getByName(entrance.page().getHost()), label);
      responder.addServiceListener(TYPE, this);
      String shortName =
          name.substring(
              0,
              name.offsetByCodePoints(
                  0, Math.min(LONGEST_NAME, name.codePointCount(0, name.length()))));
      responder.registerService(
          ServiceInfo.create(
              TYPE,
              label,
              entrance.page().getPort(),
              0,
              0,
              Map.of("name", shortName, "bell", link)));
      announced = link;
    } catch (IOException e) {
      throw new SignalingException("This network cannot be searched (" + e.getMessage() + ").", e);
    }
  }

  @Override
  public void close() {
    try {
      if (responder != null) {
        responder.close();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(MdnsBeacon.class).debug("The goodbye was not sent", e);
    }
  }

  @Override
  public void serviceAdded(ServiceEvent event) {
    event.getDNS().requestServiceInfo(TYPE, event.getName(), 1);
  }

  @Override
  public void serviceResolved(ServiceEvent event) {
    ServiceInfo info = event.getInfo();
    Person.announced(
            Objects.requireNonNullElse(info.getPropertyString("name"), ""),
            Objects.requireNonNullElse(info.getPropertyString("bell"), ""),
            false)
        .ifPresent(person -> listener.seen(event.getName(), person));
  }

  @Override
  public void serviceRemoved(ServiceEvent event) {
    listener.gone(event.getName());
  }
}
