package org.casement.room.host;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Invitation;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.signaling.Entrance;
import org.casement.tool.Pass;

/** A room's invitation, and the links that lead to it through the current signaling backend. */
public final class Invitations {
  final SignalingEndpoints endpoints;
  final VerificationAttempts attempts = new VerificationAttempts();

  private final ChannelFactory channels;
  private final SecureRandom random = new SecureRandom();

  private Invitation invitation;
  private String preferred = "";
  private boolean secure;

  public Invitations(ChannelFactory channels, String room, SignalingEndpoint endpoint) {
    this.channels = channels;
    invitation = channels.newInvitation(room);
    endpoints = new SignalingEndpoints(endpoint);
    endpoint.advertise(invitation.shortCode());
  }

  public void setSecure(boolean on) {
    secure = on;
  }

  public RoomState.Links links() {
    List<Entrance> entrances = offered();
    Entrance entrance = chosen(entrances);
    String link = invitation.link(entrance.page(), entrance.via());
    return new RoomState.Links(
        endpoints.current().name(),
        invitation.room(),
        link,
        endpoints.current().readsCompactLinks()
            ? invitation.compactLink(entrance.page(), entrance.via())
            : link,
        attempts.areExhausted() ? "" : shortLink(entrance),
        entrance,
        entrances,
        entrances.size() < endpoints.current().entrances().size(),
        isSecure(entrance) ? endpoints.current().fingerprint() : "");
  }

  private String shortLink(Entrance entrance) {
    return endpoints.current().hasStaticPage()
        ? invitation.staticShortLink(entrance.page(), entrance.via())
        : invitation.shortLink(entrance.page(), entrance.via());
  }

  /** The entrance that the links lead to. */
  Entrance entrance() {
    return chosen(offered());
  }

  private Entrance chosen(List<Entrance> entrances) {
    return find(entrances, preferred).orElse(entrances.get(0));
  }

  Stream<RoomEvent.Warning> warnings() {
    var retired =
        new RoomEvent.Warning(
            Problem.SHORT_CODE_RETIRED,
            "Many attempts to join were abandoned, which can mean that someone is trying to fake the digits, so the short link is off; use the full link, or renew the invitation.");
    return Stream.concat(
        Stream.of(retired).filter(any -> attempts.areExhausted()), networkWarning().stream());
  }

  /** Whether a guest without a ticket may begin a handshake with this frame, on this endpoint. */
  boolean accepts(SignalingEndpoint endpoint, byte[] hello) {
    return endpoints.isCurrent(endpoint)
        && !(attempts.areExhausted() && HostChannel.isHelloByCode(hello));
  }

  private Optional<RoomEvent.Warning> networkWarning() {
    if (endpoints.current().isOwnServer() && endpoints.current().entrances().get(0).isLocalOnly()) {
      return Optional.of(
          new RoomEvent.Warning(
              Problem.NO_NETWORK,
              "This computer is on no network, so guests cannot reach it; connect to one, and"
                  + " the invitation will follow."));
    }
    return endpoints
        .current()
        .interruption()
        .map(reason -> new RoomEvent.Warning(Problem.SIGNALING_LOST, reason));
  }

  /** Reads this computer's network addresses again. */
  public CompletableFuture<?> refresh() {
    return endpoints.current().refresh();
  }

  /** Chooses the address to put in the links, by the address itself or its adapter's name. */
  public void prefer(String address) throws RoomException {
    List<Entrance> entrances = offered();
    if (find(entrances, address).isEmpty()) {
      String known =
          entrances.stream()
              .map(entrance -> entrance.page().getHost() + " (" + entrance.label() + ")")
              .collect(Collectors.joining(", "));
      throw new RoomException(
          Problem.UNKNOWN_ADDRESS,
          "This computer has no address " + address + "; choose from " + known + ".");
    }
    preferred = address;
  }

  void renew() {
    attempts.reset();
    invitation = invitation.renewed(random);
    endpoints.current().advertise(invitation.shortCode());
  }

  /** Another room on the same backend has this code. */
  void replaceShortCode(String taken) {
    if (invitation.shortCode().equals(taken)) {
      invitation = invitation.withNewShortCode(random);
      endpoints.current().advertise(invitation.shortCode());
    }
  }

  /** A new invitation to this room, for one guest alone. */
  Invitation newTicket() {
    return invitation.renewed(random);
  }

  /** The link with which a trusted device joins. */
  String bookmark(Pass pass) {
    Entrance entrance = links().entrance();
    return invitation.withSecret(Passes.secretOf(pass)).link(entrance.page(), entrance.via());
  }

  HostChannel newChannel(
      Optional<Invitation> ticket, Consumer<byte[]> wire, ChannelListener listener, long now) {
    return channels.accept(ticket.orElse(invitation), wire, listener, now);
  }

  /** Points the links at another backend. */
  void moveTo(SignalingEndpoint endpoint) {
    endpoints.switchTo(endpoint);
    endpoint.advertise(invitation.shortCode());
  }

  /**
   * The https or the http addresses, as the user prefers, or all if there are none of that kind.
   */
  private List<Entrance> offered() {
    List<Entrance> wanted =
        endpoints.current().entrances().stream().filter(each -> isSecure(each) == secure).toList();
    return wanted.isEmpty() ? endpoints.current().entrances() : wanted;
  }

  private static boolean isSecure(Entrance entrance) {
    return entrance.page().getScheme().equals("https");
  }

  private static Optional<Entrance> find(List<Entrance> entrances, String address) {
    return entrances.stream()
        .filter(e -> address.equals(e.page().getHost()) || address.equals(e.label()))
        .findFirst();
  }
}
