package org.casement.awake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.capture.CaptureException;
import org.casement.platform.IdleInhibitor;
import org.junit.jupiter.api.Test;

class WakeLockTest {
  /** Records the thread of each call. It answers once {@code ready} is complete. */
  private record Fake(boolean appliesHere, CompletableFuture<Boolean> ready, List<Thread> calls)
      implements IdleInhibitor {
    Fake(boolean appliesHere, CompletableFuture<Boolean> ready) {
      this(appliesHere, ready, new CopyOnWriteArrayList<>());
    }

    @Override
    public Inhibition inhibit() throws CaptureException {
      if (!ready.join()) {
        throw new CaptureException("There is no such timer.");
      }
      calls.add(Thread.currentThread());
      return () -> calls.add(Thread.currentThread());
    }
  }

  @Test
  void oneThreadOpensAndClosesWhileOthersFailOrDoNotApply() {
    var failing = new Fake(true, CompletableFuture.completedFuture(false));
    var foreign = new Fake(false, CompletableFuture.completedFuture(true));
    var working = new Fake(true, CompletableFuture.completedFuture(true));

    var lock = new WakeLock(List.of(failing, foreign, working));
    await().until(() -> working.calls.size() == 1);
    lock.close();
    await().until(() -> working.calls.size() == 2);

    assertThat(working.calls.get(1)).isSameAs(working.calls.get(0));
    assertThat(foreign.calls).isEmpty();
  }

  @Test
  void anInhibitionThatComesAfterTheShareIsClosedAtOnce() {
    var slow = new Fake(true, new CompletableFuture<>());

    new WakeLock(List.of(slow)).close();
    slow.ready.complete(true);

    await().untilAsserted(() -> assertThat(slow.calls).hasSize(2));
  }
}
