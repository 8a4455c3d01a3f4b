package org.casement.room;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.casement.picture.Quality;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.ConnectOptions;

/**
 * How to open or join a room. A guest uses only {@code self}, {@code quality} and {@code
 * transport}.
 *
 * @param source the main track's source, or empty for none
 * @param address the host's address to put in links, if not the best one
 */
public record RoomOptions(
    String source,
    ConnectOptions self,
    Admission admission,
    boolean anyonePresents,
    Quality quality,
    String signaling,
    String transport,
    boolean https,
    OptionalInt port,
    Optional<String> address) {
  /** The section of the settings that holds the keys below and those of {@link Quality}. */
  public static final String SETTINGS = "org.casement.room";

  public static final String NAME = "name";
  public static final String ADMIT = "admit";
  public static final String PRESENT = "present";
  public static final String SIGNALING = "signaling";
  public static final String TRANSPORT = "transport";
  public static final String HTTPS = "https";
  public static final String SUBSCRIBE = "subscribe";
  public static final String PROFILE = "profile";
  public static final String MAX_DOWNLINK = "max-downlink";

  /** Options from that section, with defaults for the rest. */
  public static RoomOptions of(String source, Map<String, String> settings) throws RoomException {
    var self =
        new ConnectOptions(name(settings))
            .withAutomaticSubscription(
                choice(settings, SUBSCRIBE, "automatic", "manual").equals("automatic"))
            .withBandwidthProfile(profile(settings));
    return new RoomOptions(
        source,
        self,
        Admission.valueOf(choice(settings, ADMIT, "ask", "link").toUpperCase(Locale.ROOT)),
        choice(settings, PRESENT, "ask", "anyone").equals("anyone"),
        quality(Quality.DEFAULT, settings),
        settings.getOrDefault(SIGNALING, "lan"),
        settings.getOrDefault(TRANSPORT, "direct"),
        choice(settings, HTTPS, "false", "true").equals("true"),
        OptionalInt.empty(),
        Optional.empty());
  }

  public static String name(Map<String, String> settings) {
    return Message.label(settings.getOrDefault(NAME, ""), System.getProperty("user.name"));
  }

  public static BandwidthProfile profile(Map<String, String> settings) throws RoomException {
    String cap = settings.getOrDefault(MAX_DOWNLINK, "0");
    if (!cap.matches("0|[1-9]\\d{2,6}")) {
      throw new RoomException(
          Problem.USAGE,
          MAX_DOWNLINK
              + " must be a number of kbit/s from 100 up, or 0 for no cap, not \""
              + cap
              + "\".");
    }
    String mode = choice(settings, PROFILE, "collaboration", "grid", "presentation");
    return new BandwidthProfile(
        BandwidthProfile.Mode.valueOf(mode.toUpperCase(Locale.ROOT)), Integer.parseInt(cap));
  }

  public static Quality quality(Quality base, Map<String, String> settings) throws RoomException {
    try {
      return base.with(settings);
    } catch (IllegalArgumentException e) {
      throw new RoomException(Problem.USAGE, e);
    }
  }

  public RoomOptions at(OptionalInt newPort, Optional<String> newAddress) {
    return new RoomOptions(
        source,
        self,
        admission,
        anyonePresents,
        quality,
        signaling,
        transport,
        https,
        newPort,
        newAddress);
  }

  public RoomOptions as(ConnectOptions newSelf) {
    return new RoomOptions(
        source,
        newSelf,
        admission,
        anyonePresents,
        quality,
        signaling,
        transport,
        https,
        port,
        address);
  }

  /** The first value is the default. */
  private static String choice(Map<String, String> settings, String key, String... values)
      throws RoomException {
    String value = settings.getOrDefault(key, values[0]);
    if (!List.of(values).contains(value)) {
      throw new RoomException(
          Problem.USAGE,
          key + " must be " + String.join(" or ", values) + ", not \"" + value + "\".");
    }
    return value;
  }
}
