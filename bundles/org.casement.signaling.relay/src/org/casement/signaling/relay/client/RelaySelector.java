package org.casement.signaling.relay.client;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.casement.proxy.Proxies;
import org.casement.signaling.SignalingException;

/** Ranks several relays by region and round-trip time, using their {@code /health} route. */
final class RelaySelector {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  /** The first request includes connecting, so the fastest of several counts. */
  private static final int REQUESTS = 3;

  record Measurement(RelayAddress relay, String region, long nanos) {}

  private RelaySelector() {}

  static List<RelayAddress> bestFirst(RelayAddress.Choice choice, HttpClient http)
      throws SignalingException {
    if (choice.relays().size() == 1 && choice.region().isEmpty()) {
      return choice.relays();
    }
    List<CompletableFuture<Measurement>> pending =
        choice.relays().stream().map(relay -> measure(relay, http)).toList();
    List<Measurement> measurements = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < pending.size(); i++) {
      try {
        measurements.add(pending.get(i).join());
      } catch (CompletionException e) {
        failures.add(RelayErrors.explain(choice.relays().get(i), e));
      }
    }
    if (measurements.isEmpty()) {
      throw new SignalingException(String.join(" ", failures));
    }
    return rank(measurements, choice.region());
  }

  /**
   * Sorts fastest first. Relays outside a requested region are left out, because the region may be
   * a legal requirement.
   */
  static List<RelayAddress> rank(List<Measurement> measurements, String region)
      throws SignalingException {
    List<RelayAddress> ranked =
        measurements.stream()
            .filter(measurement -> region.isEmpty() || region.equalsIgnoreCase(measurement.region))
            .sorted(Comparator.comparingLong(Measurement::nanos))
            .map(Measurement::relay)
            .toList();
    if (ranked.isEmpty()) {
      String known =
          measurements.stream()
              .map(each -> each.relay + " (" + (each.region.isEmpty() ? "none" : each.region) + ")")
              .collect(Collectors.joining(", "));
      throw new SignalingException(
          "No relay in the region \"" + region + "\" answered; those that did are " + known + ".");
    }
    return ranked;
  }

  private static CompletableFuture<Measurement> measure(RelayAddress relay, HttpClient http) {
    CompletableFuture<Measurement> best = probe(relay, http);
    for (int i = 1; i < REQUESTS; i++) {
      best =
          best.thenCompose(
              old -> probe(relay, http).thenApply(next -> next.nanos < old.nanos ? next : old));
    }
    return best.orTimeout(2 * TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static CompletableFuture<Measurement> probe(RelayAddress relay, HttpClient http) {
    long start = System.nanoTime();
    var request = Proxies.request(relay.page().resolve("health")).timeout(TIMEOUT).build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response -> {
              long nanos = System.nanoTime() - start;
              Proxies.explain(response)
                  .ifPresent(
                      refusal -> {
                        throw new CompletionException(refusal);
                      });
              if (response.statusCode() == 503) {
                throw new CompletionException(new IOException("It is draining."));
              }
              JsonObject health = JsonParser.parseString(response.body()).getAsJsonObject();
              return new Measurement(relay, health.get("region").getAsString(), nanos);
            });
  }
}
