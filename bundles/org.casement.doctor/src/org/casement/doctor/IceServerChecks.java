package org.casement.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.room.model.IceSettings;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.signaling.IceServers;
import org.casement.transport.Transport;

/** Checks each STUN and TURN server that a room would use: the user's own, or the backend's. */
final class IceServerChecks {
  private IceServerChecks() {}

  static List<CompletableFuture<Finding>> start(
      Transport direct, RoomOptions options, IceServers offered) {
    IceSettings servers = options.ice().with(offered);
    boolean fromBackend = !servers.equals(options.ice());
    try {
      servers.checkForHosting();
    } catch (RoomException e) {
      return List.of(CompletableFuture.completedFuture(Finding.failed("settings", e.sentence())));
    }
    if (servers.urls().isEmpty()) {
      return List.of(CompletableFuture.completedFuture(noServers(options)));
    }
    var transport = new TransportChecks(direct, servers, fromBackend);
    List<CompletableFuture<Finding>> checks = new ArrayList<>();
    for (String url : servers.urls()) {
      checks.add(
          url.startsWith("stun:")
              ? Doctor.start("stun", () -> TransportChecks.stun(url))
              : Doctor.start("turn", () -> transport.turn(url)));
      if (url.startsWith("turns:")) {
        checks.add(Doctor.start("turnCertificate", () -> TransportChecks.certificate(url)));
      }
    }
    return fromBackend ? asAlternatives(checks) : checks;
  }

  /** A backend offers several ways to one TURN server. While one works, sharing works. */
  private static List<CompletableFuture<Finding>> asAlternatives(
      List<CompletableFuture<Finding>> checks) {
    CompletableFuture<Boolean> oneRelays =
        CompletableFuture.allOf(checks.toArray(CompletableFuture<?>[]::new))
            .thenApply(
                done ->
                    checks.stream()
                        .map(CompletableFuture::join)
                        .anyMatch(
                            each ->
                                each.check().equals("turn") && each.status() == Finding.Status.OK));
    return checks.stream()
        .map(
            check ->
                check.thenCombine(
                    oneRelays,
                    (finding, relays) ->
                        relays && finding.status() == Finding.Status.FAILED
                            ? Finding.warning(finding.check(), finding.message())
                            : finding))
        .toList();
  }

  private static Finding noServers(RoomOptions options) {
    return options.signaling().equals("lan")
        ? Finding.ok(
            "turn",
            "No STUN or TURN server is set, which one network does not need. For guests beyond it, use a team server.")
        : Finding.warning(
            "turn",
            "There is no TURN server, so guests behind another router may get a slower picture or none; start the relay with --turn, or name a server.");
  }
}
