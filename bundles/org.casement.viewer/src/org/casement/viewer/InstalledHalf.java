package org.casement.viewer;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.casement.concurrent.TimeLimiter;
import org.casement.signaling.BrowserModule;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a plug-in's {@link BrowserModule}, which may throw, hang or give nonsense. Thread-safe. */
final class InstalledHalf {
  private static final Logger LOG = LoggerFactory.getLogger(InstalledHalf.class);
  private static final TimeLimiter LIMITER = new TimeLimiter("casement-browser-module");

  private record Script(BrowserModule module, byte[] source, String id) {}

  private final String plugin;
  private final Supplier<@Nullable BrowserModule> service;
  private final Duration limit;
  private volatile @Nullable Script script;
  private TimeLimiter.@Nullable Call<Half> call;
  private String problem = "";

  InstalledHalf(String plugin, Supplier<@Nullable BrowserModule> service, Duration limit) {
    this.plugin = plugin;
    this.service = service;
    this.limit = limit;
  }

  /** Returns the half as it is now, or empty if it is unusable. Each fault is logged once. */
  synchronized Optional<Half> read() {
    // A call that hangs is not repeated, so it delays only the first request.
    if (call == null || call.result().isDone()) {
      call = LIMITER.start(this::ask);
    }
    try {
      Half half = call.await(limit, late -> {});
      problem = "";
      return Optional.of(half);
    } catch (ExecutionException e) {
      leaveOut(String.valueOf(e.getCause()));
    } catch (TimeoutException e) {
      leaveOut("it does not answer");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }

  private Half ask() {
    Script known = script == null ? readScript() : script;
    script = known;
    return new Half(known.module().scheme(), known.module().origins(), known.id(), known::source);
  }

  private Script readScript() {
    BrowserModule module = Objects.requireNonNull(service.get(), "its component did not start");
    byte[] source = module.script().clone();
    return new Script(module, source, Half.digest(source));
  }

  private void leaveOut(String reason) {
    if (!reason.equals(problem)) {
      LOG.warn("The browser module of {} is left out: {}", plugin, reason);
    }
    problem = reason;
  }
}
