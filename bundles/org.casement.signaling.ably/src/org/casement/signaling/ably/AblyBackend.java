package org.casement.signaling.ably;

import java.security.SecureRandom;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.Lobbies;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
import org.casement.signaling.pubsub.PageSource;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** The signaling backend for the locations {@code ably} and {@code ably://…}. */
@Component(
    configurationPid = "org.casement.signaling.ably",
    property = {"casement.title=Ably", "casement.location=ably"})
public final class AblyBackend implements SignalingBackend, Dialer, Lobbies {
  private final SignalingBackend lan;
  private final Deque<AblyRendezvous> open = new ConcurrentLinkedDeque<>();
  private volatile Map<String, String> settings = Map.of();

  @Activate
  public AblyBackend(@Reference(target = "(casement.backend=lan)") SignalingBackend lan) {
    this.lan = lan;
  }

  @Activate
  @Modified
  void configure(Map<String, Object> given) {
    settings =
        AblyConfig.OPTIONS.stream()
            .filter(given::containsKey)
            .collect(Collectors.toMap(key -> key, key -> String.valueOf(given.get(key))));
  }

  @Override
  public String name() {
    return "ably";
  }

  /** Also takes near misses such as {@code ably:KEY}, in order to say how to write them. */
  @Override
  public boolean accepts(String location) {
    return location.strip().matches("(?is)ably([:?].*)?");
  }

  @Override
  public Rendezvous host(RendezvousRequest request, RendezvousListener listener)
      throws SignalingException {
    AblyConfig config = AblyConfig.of(request.location(), settings);
    PageSource page = PageSource.open(config.page(), lan, request, listener);
    return new AblyRendezvous(config, new RoomChannels(request.room()), page, open, listener)
        .open();
  }

  @Override
  public boolean dials(String via) {
    return via.startsWith(GuestToken.SCHEME + ":");
  }

  /** The token names the room. The host checks a short code in the handshake. */
  @Override
  public Wire dial(Entrance entrance, String room, Wire.Listener listener)
      throws SignalingException {
    GuestToken token =
        GuestToken.parse(entrance.via())
            .orElseThrow(
                () -> new SignalingException("The link is cut off or altered; copy all of it."));
    byte[] id = new byte[RoomChannels.GUEST_ID_BYTES];
    new SecureRandom().nextBytes(id);
    return new GuestWire(token, id, listener).open();
  }

  @Override
  public Wire enter(String location, String lobbyId, Wire.Listener listener)
      throws SignalingException {
    AblyConfig config = AblyConfig.of(location, settings);
    return new LobbyWire(config, "casement:lobby:" + lobbyId, listener).open();
  }
}
