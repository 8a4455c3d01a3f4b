package org.casement.room;

import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.encryption.ChannelListener;
import org.casement.encryption.HostChannel;
import org.casement.encryption.Identity;
import org.casement.encryption.Invitation;
import org.casement.room.RoomEvent.Warning;
import org.casement.signaling.Entrance;
import org.casement.tool.Pass;

/** How a room is found: its invitation, and the lines on which guests reach it. */
@SuppressWarnings("FutureReturnValueIgnored") // Lines refresh and close in their own time.
final class Reception {
  final DigitTries tries = new DigitTries();

  private final Identity identity;
  private final SecureRandom random = new SecureRandom();

  /** Earlier lines, each kept for guests who have not moved yet, or cannot. */
  private final Map<SignalingLine, CompletableFuture<Void>> retired = new LinkedHashMap<>();

  private SignalingLine current;
  private Invitation invitation;
  private String preferred = "";
  private boolean secure;

  Reception(Identity identity, String room, SignalingLine line) {
    this.identity = identity;
    invitation = Invitation.to(room, identity, random);
    current = line;
    line.advertise(invitation.shortCode());
  }

  void setSecure(boolean on) {
    secure = on;
  }

  RoomState.Links links() {
    List<Entrance> entrances = offered();
    Entrance entrance = find(entrances, preferred).orElse(entrances.get(0));
    return new RoomState.Links(
        current.name(),
        invitation.room(),
        invitation.link(entrance.page(), entrance.via()),
        tries.areSpent() ? "" : invitation.shortLink(entrance.page(), entrance.via()),
        entrance,
        entrances,
        entrances.size() < current.entrances().size(),
        isSecure(entrance) ? current.fingerprint() : "");
  }

  Stream<Warning> warnings() {
    var retired =
        new Warning(
            Problem.SHORT_CODE_RETIRED,
            "Many have begun to join and broken off, as someone would who tries to fake the digits, so the short link is off; use the full link, or renew the invitation.");
    return Stream.concat(
        Stream.of(retired).filter(any -> tries.areSpent()), networkWarning().stream());
  }

  /** Whether a newcomer without a ticket may begin with this frame. */
  boolean accepts(SignalingLine line, byte[] hello) {
    return isCurrent(line) && !(tries.areSpent() && HostChannel.isHelloByCode(hello));
  }

  private Optional<Warning> networkWarning() {
    if (current.name().equals("lan") && current.entrances().get(0).isLocalOnly()) {
      return Optional.of(
          new Warning(
              Problem.NO_NETWORK,
              "This computer is on no network, so guests cannot reach it; connect to one, and"
                  + " the invitation will follow."));
    }
    return current.interruption().map(reason -> new Warning(Problem.SIGNALING_LOST, reason));
  }

  CompletableFuture<?> refresh() {
    return current.refresh();
  }

  /** Takes an address, or the name of its adapter. */
  void prefer(String address) throws RoomException {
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
    tries.reset();
    invitation = invitation.renewed(random);
    current.advertise(invitation.shortCode());
  }

  void replaceShortCode(String taken) {
    if (invitation.shortCode().equals(taken)) {
      invitation = invitation.withNewShortCode(random);
      current.advertise(invitation.shortCode());
    }
  }

  /** An invitation to this room that nobody else has. */
  Invitation newTicket() {
    return invitation.renewed(random);
  }

  String bookmark(Pass pass) {
    Entrance entrance = links().entrance();
    return invitation.withSecret(Passes.secretOf(pass)).link(entrance.page(), entrance.via());
  }

  HostChannel newChannel(
      Optional<Invitation> ticket, Consumer<byte[]> wire, ChannelListener listener, long now) {
    return new HostChannel(identity, ticket.orElse(invitation), random, wire, listener, now);
  }

  void adopt(SignalingLine line) {
    retired.put(current, new CompletableFuture<>());
    current = line;
    line.advertise(invitation.shortCode());
  }

  boolean isCurrent(SignalingLine line) {
    return line == current;
  }

  List<SignalingLine> lines() {
    return Stream.concat(Stream.of(current), retired.keySet().stream()).toList();
  }

  CompletableFuture<Void> whenVacated(SignalingLine line) {
    return retired.getOrDefault(line, CompletableFuture.completedFuture(null)).copy();
  }

  void tick(Predicate<SignalingLine> inUse) {
    for (SignalingLine line : lines()) {
      line.tick();
      if (line != current && !inUse.test(line)) {
        line.close();
        Objects.requireNonNull(retired.remove(line)).complete(null);
      }
    }
  }

  /** Waits for the backends, for a few seconds at most. */
  void close() {
    lines().stream().map(SignalingLine::close).toList().forEach(CompletableFuture::join);
  }

  /** Those of the kind that the user wants, if there are any. */
  private List<Entrance> offered() {
    List<Entrance> wanted =
        current.entrances().stream().filter(each -> isSecure(each) == secure).toList();
    return wanted.isEmpty() ? current.entrances() : wanted;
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
