package org.casement.room;

import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.encryption.Invitation;
import org.casement.tool.Pass;
import org.casement.tool.Tool;
import org.slf4j.LoggerFactory;

/** The devices that tools have vouched for. It belongs to the room's thread. */
final class Passes {
  private final Map<Tool, List<Pass>> byTool = new LinkedHashMap<>();
  private final String roomSecret;

  /** A bookmark finds a room by its id, so a room with passes takes the id of their first. */
  Passes(Map<Tool, List<Pass>> first) {
    byTool.putAll(first);
    roomSecret =
        all()
            .findFirst()
            .map(pass -> part(pass, 0))
            .orElseGet(() -> Invitation.newRoomSecret(new SecureRandom()));
  }

  /** Blocks for as long as the tools take. One that fails has none. */
  static Passes of(List<Tool> tools) {
    Map<Tool, List<Pass>> given = new LinkedHashMap<>();
    for (Tool tool : tools) {
      try {
        given.put(
            tool,
            Workers.start(Problem.TOOL_FAILED, "A tool", () -> List.copyOf(tool.passes()))
                .awaitBriefly());
      } catch (RoomException e) {
        LoggerFactory.getLogger(Passes.class).warn(e.sentence());
      }
    }
    return new Passes(given);
  }

  static String secretOf(Pass pass) {
    return part(pass, 1);
  }

  String roomSecret() {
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
