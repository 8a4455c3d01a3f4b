package org.casement.room.host;

import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.encryption.Invitation;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.tool.Pass;
import org.casement.tool.Tool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The passes of trusted devices, as the tools have supplied them. A pass's token is the room's
 * secret and the device's link secret, with a dot between. Use it on the room's thread.
 */
public final class Passes {
  private static final Logger LOG = LoggerFactory.getLogger(Passes.class);

  private final Map<Tool, List<Pass>> byTool = new LinkedHashMap<>();
  private final String roomSecret;

  /**
   * A device's bookmark finds a room by its id, so the room reuses the secret in the first pass.
   */
  Passes(Map<Tool, List<Pass>> initial) {
    byTool.putAll(initial);
    roomSecret =
        all()
            .findFirst()
            .map(pass -> part(pass, 0))
            .orElseGet(() -> Invitation.newRoomSecret(new SecureRandom()));
  }

  /** Asks the tools for their passes, which blocks. A tool that fails supplies none. */
  public static Passes of(List<Tool> tools) {
    Map<Tool, List<Pass>> given = new LinkedHashMap<>();
    for (Tool tool : tools) {
      try {
        given.put(
            tool,
            ProviderCalls.start(Problem.TOOL_FAILED, "A tool", () -> List.copyOf(tool.passes()))
                .awaitBriefly());
      } catch (RoomException e) {
        LOG.warn(e.sentence());
      }
    }
    return new Passes(given);
  }

  static String secretOf(Pass pass) {
    return part(pass, 1);
  }

  public String roomSecret() {
    return roomSecret;
  }

  Pass issue(String key, String secret) {
    return new Pass(key, roomSecret + "." + secret);
  }

  Optional<Pass> find(String key) {
    return all().filter(pass -> pass.key().equals(key)).findFirst();
  }

  Set<String> keys() {
    return all().map(Pass::key).collect(Collectors.toSet());
  }

  void replace(Tool tool, List<Pass> passes) {
    byTool.put(tool, passes);
  }

  void keepOnly(List<Tool> installed) {
    byTool.keySet().retainAll(installed);
  }

  private Stream<Pass> all() {
    return byTool.values().stream().flatMap(List::stream);
  }

  private static String part(Pass pass, int index) {
    return pass.token().split("\\.", 2)[index];
  }
}
