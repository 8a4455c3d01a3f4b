package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.casement.concurrent.Threads;
import org.junit.jupiter.api.Test;

class UiThreadTest {
  private final List<String> calls = new ArrayList<>();

  @Test
  void waitingEndsAfterTheTaskHasRunOnTheOtherThread() {
    var ui = new UiThread(task -> Threads.start("test-ui", task));

    ui.executeAndWait(() -> calls.add(Thread.currentThread().getName()));

    assertThat(calls).containsExactly("test-ui");
  }

  @Test
  void tasksAreDroppedOnceTheWorkbenchHasClosed() {
    var ui = new UiThread(Runnable::run);
    ui.execute(() -> calls.add("before"));

    ui.close();
    ui.execute(() -> calls.add("after"));
    ui.executeAndWait(() -> calls.add("after"));

    assertThat(calls).containsExactly("before");
  }

  @Test
  void tasksAreDroppedOnceTheDisplayIsDisposed() {
    var ui =
        new UiThread(
            task -> {
              throw new RejectedExecutionException();
            });

    ui.execute(() -> calls.add("after"));
    ui.executeAndWait(() -> calls.add("after"));

    assertThat(calls).isEmpty();
  }
}
