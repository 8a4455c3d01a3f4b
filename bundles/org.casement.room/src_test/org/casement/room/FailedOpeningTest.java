package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A refusal ends the process or brings a retry, so nothing may still be starting by then. */
class FailedOpeningTest {
  private final FakeWorld world = new FakeWorld();
  private final CompletableFuture<Void> readiness = new CompletableFuture<>();
  @TempDir Path folder;

  private record Refusal(String message, int gettingReady, boolean backendClosed) {}

  /** Lets the slow providers finish only once the caller has nothing left to do but wait. */
  private Refusal refusalOf(Callable<?> opening, int slowProviders) throws Exception {
    world.readiness = readiness;
    var attempt =
        new FutureTask<>(
            () -> {
              try {
                throw new AssertionError("It opened: " + opening.call());
              } catch (RoomException e) {
                return new Refusal(e.getMessage(), world.gettingReady.get(), world.closed);
              }
            });
    var caller = new Thread(attempt);
    caller.start();
    await()
        .until(
            () ->
                world.gettingReady.get() == slowProviders
                    && caller.getState() != Thread.State.RUNNABLE);
    assertThat(attempt).isNotDone();
    readiness.complete(null);
    return attempt.get();
  }

  @Test
  void aHostIsRefusedOnlyOnceTheBackendIsClosedAndTheTransportAtRest() throws Exception {
    assertThat(refusalOf(() -> world.open(folder, "fake:missing", "ask"), 2))
        .isEqualTo(new Refusal("It is missing.", 0, true));
  }

  @Test
  void aGuestIsRefusedOnlyOnceTheTransportIsAtRest() throws Exception {
    RoomOptions options = RoomOptions.of("", Map.of());
    Refusal refusal = refusalOf(() -> world.rooms(folder).join("no link", options, world), 1);
    assertThat(refusal.gettingReady).isZero();
  }

  @Test
  void aProviderThatHangsDoesNotKeepTheRefusalBackAndIsClosedWhenItAnswers() {
    world.readiness = readiness;
    assertThatThrownBy(() -> world.open(folder, "fake:missing", "ask"))
        .hasMessage("It is missing.");
    readiness.complete(null);
    await().until(() -> world.closed);
  }
}
