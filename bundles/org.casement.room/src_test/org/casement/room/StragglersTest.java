package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class StragglersTest {
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final AtomicBoolean finished = new AtomicBoolean();

  @Test
  void workIsWaitedForAndSoIsWhatItStarts() throws Exception {
    var stragglers = new Stragglers(Duration.ofMinutes(1));
    var secondGate = new CompletableFuture<Void>();
    var second = new CompletableFuture<Thread>();
    stragglers.start(
        "first",
        () -> {
          gate.join();
          Thread first = Thread.currentThread();
          stragglers.start(
              "second",
              () -> {
                second.complete(first);
                secondGate.join();
                finished.set(true);
              });
        });
    var finishedByThen = new CompletableFuture<Boolean>();
    var quitter =
        new Thread(
            () -> {
              stragglers.await();
              finishedByThen.complete(finished.get());
            });
    quitter.start();
    await().until(() -> quitter.getState() == Thread.State.TIMED_WAITING);
    gate.complete(null);
    second.get().join();
    await().until(() -> quitter.getState() == Thread.State.TIMED_WAITING);
    secondGate.complete(null);
    assertThat(finishedByThen.get()).isTrue();
  }

  @Test
  void workThatHangsIsLeftBehind() {
    var stragglers = new Stragglers(Duration.ofMillis(20));
    stragglers.start(
        "hanging",
        () -> {
          gate.join();
          finished.set(true);
        });
    stragglers.await();
    assertThat(finished).isFalse();
    gate.complete(null);
  }
}
