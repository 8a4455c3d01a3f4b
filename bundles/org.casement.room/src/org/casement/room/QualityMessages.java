package org.casement.room;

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
public final class QualityMessages {
  /** Keeps sums over a room's lines from overflowing, whatever a publisher claims. */
  private static final int LARGEST_FIGURE = 1_000_000;

  private QualityMessages() {}

  public static Message write(Message into, NetworkQuality quality) {
    into.with("level", quality.level());
    if (!quality.levels().isEmpty()) {
      into.with("cause", quality.cause()).with("levels", byFlow(quality.levels(), Message::with));
    }
    return quality.metrics().isEmpty()
        ? into
        : into.with(
            "metrics",
            byFlow(
                quality.metrics(),
                (all, key, metrics) -> all.with(key, write(Message.fields(), metrics))));
  }

  static NetworkQuality read(Message json) {
    Map<Flow, Integer> levels = new EnumMap<>(Flow.class);
    Map<Flow, Metrics> metrics = new EnumMap<>(Flow.class);
    for (Flow flow : Flow.values()) {
      if (json.object("levels").has(key(flow))) {
        levels.put(flow, within(json.object("levels"), key(flow), 0, NetworkQuality.BEST));
      }
      if (json.object("metrics").has(key(flow))) {
        metrics.put(flow, readMetrics(json.object("metrics").object(key(flow))));
      }
    }
    return new NetworkQuality(
        within(json, "level", 0, NetworkQuality.BEST),
        levels,
        json.choice("cause", Cause.class).orElse(Cause.NONE),
        metrics);
  }

  static Message write(Message into, Reading reading) {
    return write(into, reading.metrics())
        .with("congested", reading.congested())
        .with("overloaded", reading.overloaded());
  }

  static Reading readReport(Message json) {
    return new Reading(readMetrics(json), json.flag("congested"), json.flag("overloaded"));
  }

  static Message write(Message into, Verbosity verbosity) {
    return into.with("local", verbosity.local()).with("remote", verbosity.remote());
  }

  static Verbosity readVerbosity(Message json) {
    return new Verbosity(within(json, "local", 1, 3), within(json, "remote", 0, 3));
  }

  private static Message write(Message into, Metrics metrics) {
    return into.with("kbps", metrics.kbps())
        .with("availableKbps", metrics.availableKbps())
        .with("neededKbps", metrics.neededKbps())
        .with("roundTripMs", metrics.roundTripMillis())
        .with("jitterMs", metrics.jitterMillis())
        .with("lostPerMille", (int) Math.round(metrics.lossFraction() * 1_000))
        .with("fps", metrics.framesPerSecond())
        .with("route", metrics.route())
        .with("lane", metrics.lane());
  }

  private static Metrics readMetrics(Message json) {
    ToIntFunction<String> figure = key -> within(json, key, 0, LARGEST_FIGURE);
    return new Metrics(
        figure.applyAsInt("kbps"),
        figure.applyAsInt("availableKbps"),
        figure.applyAsInt("neededKbps"),
        figure.applyAsInt("roundTripMs"),
        figure.applyAsInt("jitterMs"),
        within(json, "lostPerMille", 0, 1_000) / 1_000.0,
        figure.applyAsInt("fps"),
        json.choice("route", Route.class).orElse(Route.DIRECT),
        json.choice("lane", Lane.class).orElse(Lane.VIDEO));
  }

  private interface Field<T> {
    void put(Message into, String key, T value);
  }

  private static <T> Message byFlow(Map<Flow, T> values, Field<T> field) {
    Message all = Message.fields();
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

  private static int within(Message json, String key, int least, int most) {
    return Math.max(least, Math.min(most, json.number(key)));
  }
}
