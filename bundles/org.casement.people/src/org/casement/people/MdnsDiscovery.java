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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Discovers people on the LAN through the mDNS service {@code _casement._tcp}. */
final class MdnsDiscovery implements Discovery, ServiceListener {
  private static final Logger LOG = LoggerFactory.getLogger(MdnsDiscovery.class);
  private static final String TYPE = "_casement._tcp.local.";

  /**
   * JmDNS sweeps its cache every 10 s, so with this TTL, someone who vanishes is gone within 25 s.
   */
  private static final String TTL_SECONDS = "15";

  /** Keeps the name within the 255 bytes of a TXT entry. */
  private static final int MAX_NAME_CODE_POINTS = 60;

  private final Discovery.Listener listener;
  private @Nullable JmDNS responder;
  private String announcedLink = "";

  MdnsDiscovery(Discovery.Listener listener) {
    this.listener = listener;
    System.setProperty("net.dns.ttl", TTL_SECONDS);
  }

  @Override
  public void announce(String name, CallEndpoint endpoint) throws SignalingException {
    Entrance entrance = endpoint.entrance();
    String link = endpoint.link(entrance);
    if (responder != null) {
      if (!link.equals(announcedLink)) {
        throw new SignalingException("This computer's address has changed.");
      }
      return;
    }
    try {
      String label = "casement-" + HexFormat.of().toHexDigits(endpoint.id().hashCode());
      responder = JmDNS.create(InetAddress.getByName(entrance.page().getHost()), label);
      responder.addServiceListener(TYPE, this);
      String shortName =
          name.substring(
              0,
              name.offsetByCodePoints(
                  0, Math.min(MAX_NAME_CODE_POINTS, name.codePointCount(0, name.length()))));
      responder.registerService(
          ServiceInfo.create(
              TYPE,
              label,
              entrance.page().getPort(),
              0,
              0,
              Map.of("name", shortName, "bell", link)));
      announcedLink = link;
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
      LOG.debug("The mDNS announcement could not be withdrawn", e);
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
