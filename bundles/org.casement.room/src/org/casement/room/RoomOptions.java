package org.casement.room;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.picture.Quality;

/**
 * How to open a room.
 *
 * @param address the host's address to put in links, if not the best one
 */
public record RoomOptions(
    String source,
    Admission admission,
    Quality quality,
    String signaling,
    String transport,
    OptionalInt port,
    Optional<String> address) {
  /** The section of the settings that holds the keys below and those of {@link Quality}. */
  public static final String SETTINGS = "org.casement.room";

  public static final String ADMIT = "admit";
  public static final String SIGNALING = "signaling";
  public static final String TRANSPORT = "transport";

  /** Options from that section, with defaults for the rest. */
  public static RoomOptions of(String source, Map<String, String> settings) throws RoomException {
    return new RoomOptions(
        source,
        admission(settings),
        quality(Quality.DEFAULT, settings),
        settings.getOrDefault(SIGNALING, "lan"),
        settings.getOrDefault(TRANSPORT, "direct"),
        OptionalInt.empty(),
        Optional.empty());
  }

  public static Admission admission(Map<String, String> settings) throws RoomException {
    String name = settings.getOrDefault(ADMIT, "ask");
    if (!name.equals("ask") && !name.equals("link")) {
      throw new RoomException(Problem.USAGE, "admit must be ask or link, not \"" + name + "\".");
    }
    return Admission.valueOf(name.toUpperCase(Locale.ROOT));
  }

  public static Quality quality(Quality base, Map<String, String> settings) throws RoomException {
    try {
      return base.with(settings);
    } catch (IllegalArgumentException e) {
      throw new RoomException(Problem.USAGE, e);
    }
  }
}
