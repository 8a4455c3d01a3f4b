package org.casement.room.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.picture.Quality;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.Verbosity;

/**
 * How to open or join a room. A guest uses only {@code self}, {@code quality}, {@code transport}
 * and {@code ice}.
 *
 * @param source the main track's source, or empty for none
 * @param self this participant's name and subscription preferences
 * @param holdMillis how long an unreachable guest stays in the room and may reconnect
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
    IceSettings ice,
    long holdMillis,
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
  public static final String NETWORK_QUALITY = "network-quality";
  public static final String RECONNECT_SECONDS = "reconnect-seconds";

  /** Reads the options from the section {@link #SETTINGS}, with defaults for missing keys. */
  public static RoomOptions of(String source, Map<String, String> settings) throws RoomException {
    var self =
        new ConnectOptions(name(settings))
            .withAutomaticSubscription(
                choice(settings, SUBSCRIBE, "automatic", "manual").equals("automatic"))
            .withBandwidthProfile(profile(settings))
            .withNetworkQualityVerbosity(verbosity(settings.getOrDefault(NETWORK_QUALITY, "3,3")));
    return new RoomOptions(
        source,
        self,
        Admission.valueOf(choice(settings, ADMIT, "ask", "link").toUpperCase(Locale.ROOT)),
        choice(settings, PRESENT, "ask", "anyone").equals("anyone"),
        quality(Quality.DEFAULT, settings),
        settings.getOrDefault(SIGNALING, "lan"),
        settings.getOrDefault(TRANSPORT, "direct"),
        IceSettings.of(settings),
        holdMillis(settings.getOrDefault(RECONNECT_SECONDS, "900")),
        choice(settings, HTTPS, "false", "true").equals("true"),
        OptionalInt.empty(),
        Optional.empty());
  }

  public static String name(Map<String, String> settings) {
    return Labels.clean(settings.getOrDefault(NAME, ""), System.getProperty("user.name"));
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

  public static Verbosity verbosity(String text) throws RoomException {
    Matcher levels = Pattern.compile("([1-3])\\s*[, ]\\s*([0-3])").matcher(text.strip());
    if (!levels.matches()) {
      throw new RoomException(
          Problem.USAGE,
          NETWORK_QUALITY
              + " must be LOCAL,REMOTE: from 1 to 3 and from 0 to 3, not \""
              + text
              + "\".");
    }
    return new Verbosity(Integer.parseInt(levels.group(1)), Integer.parseInt(levels.group(2)));
  }

  public static long holdMillis(String seconds) throws RoomException {
    if (!seconds.matches("\\d{1,5}") || Integer.parseInt(seconds) < 5) {
      throw new RoomException(
          Problem.USAGE,
          RECONNECT_SECONDS + " must be a number from 5 to 99999, not \"" + seconds + "\".");
    }
    return 1_000L * Integer.parseInt(seconds);
  }

  public static Quality quality(Quality base, Map<String, String> settings) throws RoomException {
    try {
      return base.with(settings);
    } catch (IllegalArgumentException e) {
      throw new RoomException(Problem.USAGE, e);
    }
  }

  public RoomOptions withAddress(OptionalInt newPort, Optional<String> newAddress) {
    return new RoomOptions(
        source,
        self,
        admission,
        anyonePresents,
        quality,
        signaling,
        transport,
        ice,
        holdMillis,
        https,
        newPort,
        newAddress);
  }

  public RoomOptions withSelf(ConnectOptions newSelf) {
    return new RoomOptions(
        source,
        newSelf,
        admission,
        anyonePresents,
        quality,
        signaling,
        transport,
        ice,
        holdMillis,
        https,
        port,
        address);
  }

  /** Reads a setting that must be one of {@code values}. The first is the default. */
  static String choice(Map<String, String> settings, String key, String... values)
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
