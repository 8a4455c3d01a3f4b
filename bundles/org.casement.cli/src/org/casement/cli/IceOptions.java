package org.casement.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.room.model.IceSettings;
import picocli.CommandLine.Option;

/** The options that name STUN and TURN servers. They override the settings. */
final class IceOptions {
  final Map<String, String> overrides = new HashMap<>();

  IceOptions() {
    Optional.ofNullable(System.getenv("CASEMENT_TURN_PASSWORD")).ifPresent(this::password);
    Optional.ofNullable(System.getenv("CASEMENT_TURN_SECRET")).ifPresent(this::secret);
  }

  @Option(
      names = "--ice",
      paramLabel = "URL",
      description = "A stun:, turn: or turns: server. Repeat it for more.")
  void servers(List<String> urls) {
    if (!urls.isEmpty()) {
      overrides.put(IceSettings.SERVERS, String.join(" ", urls));
    }
  }

  @Option(
      names = "--turn-user",
      paramLabel = "NAME",
      description = "With --turn-password, fixed credentials.")
  void user(String value) {
    overrides.put(IceSettings.USER, value);
  }

  /** Also overrides a stored secret, which would otherwise take precedence over this password. */
  @Option(
      names = "--turn-password",
      paramLabel = "TEXT",
      description = "Or set CASEMENT_TURN_PASSWORD.")
  void password(String value) {
    overrides.put(IceSettings.PASSWORD, value);
    overrides.putIfAbsent(IceSettings.SECRET, "");
  }

  @Option(
      names = "--turn-secret",
      paramLabel = "TEXT",
      description =
          "The server's shared secret, for credentials that expire. Or set CASEMENT_TURN_SECRET.")
  void secret(String value) {
    overrides.put(IceSettings.SECRET, value);
  }

  @Option(
      names = "--relay-only",
      description = "Connect only through TURN, which hides your address.")
  void relayOnly(boolean value) {
    overrides.put(IceSettings.RELAY_ONLY, String.valueOf(value));
  }
}
