package org.casement.signaling.relay;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.casement.signaling.SignalingException;

/** Finds out which of several relays to try first. */
final class Survey {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** The first request pays for the connection, so the least of several counts. */
  private static final int REQUESTS = 3;

  record Reading(RelayAddress relay, String region, long nanos) {}

  private Survey() {}

  static List<RelayAddress> bestFirst(RelayAddress.Choice choice, HttpClient http)
      throws SignalingException {
    if (choice.relays().size() == 1 && choice.region().isEmpty()) {
      return choice.relays();
    }
    List<CompletableFuture<Reading>> asked =
        choice.relays().stream().map(relay -> measure(relay, http)).toList();
    List<Reading> readings = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < asked.size(); i++) {
      try {
        readings.add(asked.get(i).join());
      } catch (CompletionException e) {
        failures.add(Failures.explain(choice.relays().get(i), e));
      }
    }
    if (readings.isEmpty()) {
      throw new SignalingException(String.join(" ", failures));
    }
    return rank(readings, choice.region());
  }

  /** A region that was asked for is binding, because it may be a matter of law. */
  static List<RelayAddress> rank(List<Reading> readings, String region) throws SignalingException {
    List<RelayAddress> ranked =
        readings.stream()
            .filter(reading -> region.isEmpty() || region.equalsIgnoreCase(reading.region))
            .sorted(Comparator.comparingLong(Reading::nanos))
            .map(Reading::relay)
            .toList();
    if (ranked.isEmpty()) {
      String known =
          readings.stream()
              .map(each -> each.relay + " (" + (each.region.isEmpty() ? "none" : each.region) + ")")
              .collect(Collectors.joining(", "));
      throw new SignalingException(
          "No relay in the region \"" + region + "\" answered; those that did are " + known + ".");
    }
    return ranked;
  }

  private static CompletableFuture<Reading> measure(RelayAddress relay, HttpClient http) {
    CompletableFuture<Reading> best = ask(relay, http);
    for (int i = 1; i < REQUESTS; i++) {
      best =
          best.thenCompose(
              old -> ask(relay, http).thenApply(next -> next.nanos < old.nanos ? next : old));
    }
    return best.orTimeout(2 * PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static CompletableFuture<Reading> ask(RelayAddress relay, HttpClient http) {
    long start = System.nanoTime();
    var request = HttpRequest.newBuilder(relay.page().resolve("health")).timeout(PATIENCE).build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response -> {
              long nanos = System.nanoTime() - start;
              if (response.statusCode() == 503) {
                throw new CompletionException(new IOException("It is draining."));
              }
              JsonObject health = JsonParser.parseString(response.body()).getAsJsonObject();
              return new Reading(relay, health.get("region").getAsString(), nanos);
            });
  }
}
