package org.casement.room.protocol;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.casement.quality.Reading;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.NetworkQuality.Flow;
import org.casement.room.api.NetworkQuality.Lane;
import org.casement.room.api.NetworkQuality.Metrics;
import org.casement.room.api.Route;
import org.casement.room.api.Verbosity;

/** Network quality as JSON, in the room's protocol and in the command line's events. */
public final class QualityJson {
  /** Keeps sums over a room's subscriptions from overflowing, whatever a publisher claims. */
  private static final int MAX_FIGURE = 1_000_000;

  private QualityJson() {}

  public static JsonFields write(NetworkQuality quality) {
    JsonFields into = JsonFields.empty().with("level", quality.level());
    if (!quality.levels().isEmpty()) {
      into.with("cause", quality.cause())
          .with("levels", byFlow(quality.levels(), JsonFields::with));
    }
    return quality.metrics().isEmpty()
        ? into
        : into.with(
            "metrics",
            byFlow(quality.metrics(), (all, key, metrics) -> all.with(key, write(metrics))));
  }

  static NetworkQuality readQuality(JsonFields json) {
    Map<Flow, Integer> levels = new EnumMap<>(Flow.class);
    Map<Flow, Metrics> metrics = new EnumMap<>(Flow.class);
    for (Flow flow : Flow.values()) {
      if (json.object("levels").has(key(flow))) {
        levels.put(flow, clamped(json.object("levels"), key(flow), 0, NetworkQuality.BEST));
      }
      if (json.object("metrics").has(key(flow))) {
        metrics.put(flow, readMetrics(json.object("metrics").object(key(flow))));
      }
    }
    return new NetworkQuality(
        clamped(json, "level", 0, NetworkQuality.BEST),
        levels,
        json.choice("cause", Cause.class).orElse(Cause.NONE),
        metrics);
  }

  static JsonFields write(Reading reading) {
    return write(reading.metrics())
        .with("congested", reading.congested())
        .with("overloaded", reading.overloaded());
  }

  static Reading readReading(JsonFields json) {
    return new Reading(readMetrics(json), json.flag("congested"), json.flag("overloaded"));
  }

  static JsonFields write(Verbosity verbosity) {
    return JsonFields.empty().with("local", verbosity.local()).with("remote", verbosity.remote());
  }

  static Verbosity readVerbosity(JsonFields json) {
    return new Verbosity(clamped(json, "local", 1, 3), clamped(json, "remote", 0, 3));
  }

  private static JsonFields write(Metrics metrics) {
    return JsonFields.empty()
        .with("kbps", metrics.kbps())
        .with("availableKbps", metrics.availableKbps())
        .with("neededKbps", metrics.neededKbps())
        .with("roundTripMs", metrics.roundTripMillis())
        .with("jitterMs", metrics.jitterMillis())
        .with("lostPerMille", (int) Math.round(metrics.lossFraction() * 1_000))
        .with("fps", metrics.framesPerSecond())
        .with("route", metrics.route())
        .with("lane", metrics.lane());
  }

  private static Metrics readMetrics(JsonFields json) {
    ToIntFunction<String> figure = key -> clamped(json, key, 0, MAX_FIGURE);
    return new Metrics(
        figure.applyAsInt("kbps"),
        figure.applyAsInt("availableKbps"),
        figure.applyAsInt("neededKbps"),
        figure.applyAsInt("roundTripMs"),
        figure.applyAsInt("jitterMs"),
        clamped(json, "lostPerMille", 0, 1_000) / 1_000.0,
        figure.applyAsInt("fps"),
        json.choice("route", Route.class).orElse(Route.DIRECT),
        json.choice("lane", Lane.class).orElse(Lane.VIDEO));
  }

  private interface Field<T> {
    void put(JsonFields into, String key, T value);
  }

  private static <T> JsonFields byFlow(Map<Flow, T> values, Field<T> field) {
    JsonFields all = JsonFields.empty();
    new TreeMap<>(values).forEach((flow, value) -> field.put(all, key(flow), value));
    return all;
  }

  private static String key(Flow flow) {
    return switch (flow) {
      case SEND_AUDIO -> "sendAudio";
      case RECEIVE_AUDIO -> "receiveAudio";
      case SEND_VIDEO -> "sendVideo";
      case RECEIVE_VIDEO -> "receiveVideo";
    };
  }

  private static int clamped(JsonFields json, String key, int min, int max) {
    return Math.max(min, Math.min(max, json.number(key)));
  }
}
