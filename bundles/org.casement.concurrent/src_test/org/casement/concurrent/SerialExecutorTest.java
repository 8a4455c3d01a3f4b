package org.casement.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SerialExecutorTest {
  private final List<String> failures = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final SerialExecutor executor = executor(Duration.ofMinutes(1));

  private SerialExecutor executor(Duration timeout) {
    return new SerialExecutor(
        "casement-test", timeout, new TimeLimiter("casement-test"), failures::add);
  }

  private void hang() {
    var entered = new CompletableFuture<Void>();
    executor.run(
        () -> {
          entered.complete(null);
          gate.join();
        });
    entered.join();
  }

  @AfterEach
  void release() {
    gate.complete(null);
  }

  @Test
  void callsRunInOrderAndTheLastOneLast() {
    List<Integer> ran = new CopyOnWriteArrayList<>();
    IntStream.range(0, 100).forEach(i -> executor.run(() -> ran.add(i)));
    executor.close(() -> ran.add(100)).join();
    assertThat(ran).isEqualTo(IntStream.rangeClosed(0, 100).boxed().toList());
  }

  @Test
  void onlyTheFirstFailureIsReported() {
    executor.run(() -> Integer.parseInt("first"));
    executor.run(() -> Integer.parseInt("second"));
    executor.run(() -> gate.complete(null));
    gate.join();
    assertThat(failures).singleElement().asString().startsWith("failed (").contains("first");
  }

  @Test
  void anExceptionWithItsOwnHandlerDoesNotFailTheProvider() {
    List<String> handled = new CopyOnWriteArrayList<>();
    executor.runAndWait(() -> Integer.parseInt("x"), handled::add);
    assertThat(handled).hasSize(1);
    assertThat(executor.hasFailed()).isFalse();
  }

  @Test
  void aCallThatOutlastsTenChecksIsAHangAndTheLastCallStillRuns() {
    hang();
    IntStream.range(0, 10).forEach(i -> executor.checkForHang());
    assertThat(failures).isEmpty();
    executor.checkForHang();
    assertThat(failures).containsExactly("stopped answering");

    var closed = new CompletableFuture<Void>();
    executor.close(() -> closed.complete(null)).join();
    assertThat(closed).isCompleted();
  }

  @Test
  void runAndWaitGivesUpAtTheTimeout() {
    executor(Duration.ofMillis(20)).runAndWait(gate::join, failures::add);
    assertThat(failures).containsExactly("stopped answering");
  }

  @Test
  void theQueueIsBounded() {
    hang();
    IntStream.range(0, 30_000).forEach(i -> executor.run(() -> {}));
    await().untilAsserted(() -> assertThat(failures).containsExactly("cannot keep up"));
  }
}
