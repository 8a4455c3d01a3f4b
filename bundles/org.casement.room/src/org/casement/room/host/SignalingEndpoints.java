package org.casement.room.host;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The endpoint on which guests join a room, and the retired ones. A retired endpoint takes no new
 * guests, and stays open for those who have not moved yet or cannot.
 */
final class SignalingEndpoints {
  /** Each future completes when the last guest has left that endpoint. */
  private final Map<SignalingEndpoint, CompletableFuture<Void>> retired = new LinkedHashMap<>();

  private SignalingEndpoint current;

  SignalingEndpoints(SignalingEndpoint first) {
    current = first;
  }

  SignalingEndpoint current() {
    return current;
  }

  boolean isCurrent(SignalingEndpoint endpoint) {
    return endpoint == current;
  }

  /**
   * Whether a retired endpoint hears the same messages as the current one, as two on one broker do.
   * It must then leave newcomers to the current one.
   */
  boolean isShadowed(SignalingEndpoint endpoint) {
    return endpoint != current
        && !serverOf(endpoint).isEmpty()
        && serverOf(endpoint).equals(serverOf(current));
  }

  List<SignalingEndpoint> all() {
    return Stream.concat(Stream.of(current), retired.keySet().stream()).toList();
  }

  void switchTo(SignalingEndpoint next) {
    retired.put(current, new CompletableFuture<>());
    current = next;
  }

  CompletableFuture<Void> whenUnused(SignalingEndpoint endpoint) {
    return retired.getOrDefault(endpoint, CompletableFuture.completedFuture(null)).copy();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a retired endpoint to close.
  void tick(Predicate<SignalingEndpoint> inUse) {
    for (SignalingEndpoint endpoint : all()) {
      endpoint.tick();
      if (endpoint != current && !inUse.test(endpoint)) {
        endpoint.close();
        Objects.requireNonNull(retired.remove(endpoint)).complete(null);
      }
    }
  }

  /** Waits for the backends, for a few seconds at most. */
  void close() {
    all().stream().map(SignalingEndpoint::close).toList().forEach(CompletableFuture::join);
  }

  private static String serverOf(SignalingEndpoint endpoint) {
    return endpoint.entrances().get(0).via().replaceFirst("//.*@", "//");
  }
}
