package org.casement.quality.ui;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.casement.room.api.NetworkQuality;

/** Writes samples as JSON or CSV, with a row for each flow that was in use. */
final class Export {
  private static final List<String> COLUMNS =
      List.of(
          "time",
          "participant",
          "name",
          "level",
          "cause",
          "flow",
          "flowLevel",
          "route",
          "lane",
          "kbps",
          "availableKbps",
          "neededKbps",
          "roundTripMs",
          "jitterMs",
          "lostPerMille",
          "fps");

  private Export() {}

  static String json(List<Sample> samples) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (List<Object> row : rows(samples)) {
      Map<String, Object> object = new LinkedHashMap<>();
      IntStream.range(0, row.size()).forEach(i -> object.put(COLUMNS.get(i), row.get(i)));
      objects.add(object);
    }
    return new GsonBuilder().disableHtmlEscaping().create().toJson(objects) + "\n";
  }

  /** The byte-order mark tells spreadsheets that names are UTF-8. */
  static String csv(List<Sample> samples) {
    return rows(samples).stream()
        .map(
            row ->
                IntStream.range(0, COLUMNS.size())
                    .mapToObj(i -> i < row.size() ? cell(row.get(i).toString()) : "")
                    .collect(Collectors.joining(",", "", "\r\n")))
        .collect(Collectors.joining("", "\uFEFF" + String.join(",", COLUMNS) + "\r\n", ""));
  }

  private static List<List<Object>> rows(List<Sample> samples) {
    List<List<Object>> rows = new ArrayList<>();
    for (Sample sample : samples) {
      NetworkQuality quality = sample.quality();
      List<Object> common =
          List.of(
              sample.at().toString(),
              sample.id(),
              sample.name(),
              quality.level(),
              Texts.idOf(quality.cause()));
      if (quality.metrics().isEmpty()) {
        rows.add(common);
      }
      new TreeMap<>(quality.metrics())
          .forEach(
              (flow, metrics) -> {
                List<Object> row = new ArrayList<>(common);
                Collections.addAll(
                    row,
                    Texts.idOf(flow),
                    quality.levels().getOrDefault(flow, 0),
                    Texts.idOf(metrics.route()),
                    Texts.idOf(metrics.lane()),
                    metrics.kbps(),
                    metrics.availableKbps(),
                    metrics.neededKbps(),
                    metrics.roundTripMillis(),
                    metrics.jitterMillis(),
                    Math.round(metrics.lossFraction() * 1_000),
                    metrics.framesPerSecond());
                rows.add(row);
              });
    }
    return rows;
  }

  /**
   * Quotes a CSV cell. Guests choose their own names, so a spreadsheet must not run one as a
   * formula.
   */
  private static String cell(String text) {
    String inert = text.matches("(?s)\\s*[=+\\-@].*") ? "'" + text : text;
    return inert.matches("[\\w.:-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
