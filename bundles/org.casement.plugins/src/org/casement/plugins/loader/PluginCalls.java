package org.casement.plugins.loader;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.casement.concurrent.TimeLimiter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a plug-in's code with a time limit. A call that is overdue is interrupted. */
final class PluginCalls {
  private static final Logger LOG = LoggerFactory.getLogger(PluginCalls.class);
  private static final TimeLimiter LIMITER = new TimeLimiter("casement-plugin-call");

  private PluginCalls() {}

  static <T> T call(Duration limit, Callable<T> work) throws ExecutionException, TimeoutException {
    return LIMITER.call(limit, work);
  }

  /** Returns empty if the work throws or is overdue. */
  static <T> Optional<T> attempt(Duration limit, Callable<T> work) {
    try {
      return Optional.ofNullable(call(limit, work));
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("A call into a plug-in failed", e);
      return Optional.empty();
    }
  }
}
