package org.casement.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class TimeLimiterTest {
  private static final Duration SHORT = Duration.ofMillis(20);
  private static final Duration LONG = Duration.ofMinutes(1);

  private final TimeLimiter limiter = new TimeLimiter("casement-test");
  private final CompletableFuture<String> gate = new CompletableFuture<>();
  private final AtomicBoolean finished = new AtomicBoolean();

  @Test
  void workRunsOnANamedDaemonThread() throws Exception {
    assertThat(limiter.call(LONG, Thread::currentThread))
        .matches(thread -> thread.isDaemon() && thread.getName().equals("casement-test"));
  }

  @Test
  void whatTheWorkThrowsIsTheCause() {
    var cause = new IOException();
    assertThatThrownBy(
            () ->
                limiter.call(
                    LONG,
                    () -> {
                      throw cause;
                    }))
        .isInstanceOf(ExecutionException.class)
        .hasCause(cause);
  }

  @Test
  void callInterruptsOverdueWork() {
    assertThatThrownBy(
            () ->
                limiter.call(
                    SHORT,
                    () -> {
                      try {
                        return gate.get();
                      } finally {
                        finished.set(true);
                      }
                    }))
        .isInstanceOf(TimeoutException.class);
    await().untilTrue(finished);
  }

  @Test
  void awaitLetsOverdueWorkFinishAndReleasesItsResult() throws Exception {
    var discarded = new CompletableFuture<String>();
    TimeLimiter.Call<String> call = limiter.start(gate::get);
    assertThatThrownBy(() -> call.await(SHORT, discarded::complete))
        .isInstanceOf(TimeoutException.class);

    gate.complete("late");
    assertThat(discarded.get()).isEqualTo("late");
  }

  @Test
  void anAttemptCompletesNormallyIfTheWorkThrowsOrHangs() {
    assertThat(limiter.attempt(LONG, () -> Integer.parseInt("x"))).succeedsWithin(LONG);
    assertThat(limiter.attempt(SHORT, gate::join)).succeedsWithin(LONG);
    gate.complete("");
  }

  @Test
  void awaitRunningWaitsForWorkAndForWhatItStarts() throws Exception {
    var secondGate = new CompletableFuture<Void>();
    var firstThread = new CompletableFuture<Thread>();
    limiter.start(
        () -> {
          gate.join();
          Thread first = Thread.currentThread();
          return limiter.start(
              () -> {
                firstThread.complete(first);
                secondGate.join();
                return finished.getAndSet(true);
              });
        });
    var finishedByThen = new CompletableFuture<Boolean>();
    var waiter =
        new Thread(
            () -> {
              limiter.awaitRunning(LONG);
              finishedByThen.complete(finished.get());
            });
    waiter.start();
    await().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);
    gate.complete("");
    firstThread.get().join();
    await().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);
    secondGate.complete(null);
    assertThat(finishedByThen.get()).isTrue();
  }

  @Test
  void awaitRunningGivesUpOnWorkThatHangs() {
    limiter.start(() -> finished.getAndSet(gate.join().isEmpty()));
    limiter.awaitRunning(SHORT);
    assertThat(finished).isFalse();
    gate.complete("");
  }
}
