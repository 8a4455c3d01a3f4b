package org.casement.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A failure to open ends the process or causes a retry, so no provider may still be starting by
 * then.
 */
class FailedOpeningTest {
  private final FakeNetwork network = new FakeNetwork();
  private final CompletableFuture<Void> readiness = new CompletableFuture<>();
  @TempDir Path folder;

  private record Refusal(String message, int gettingReady, boolean backendClosed) {}

  /** Lets the slow providers finish only once the caller has nothing left to do but wait. */
  private Refusal refusalOf(Callable<?> opening, int slowProviders) throws Exception {
    network.readiness = readiness;
    var attempt =
        new FutureTask<>(
            () -> {
              try {
                throw new AssertionError("It opened: " + opening.call());
              } catch (RoomException e) {
                return new Refusal(e.getMessage(), network.gettingReady.get(), network.closed);
              }
            });
    var caller = new Thread(attempt);
    caller.start();
    await()
        .until(
            () ->
                network.gettingReady.get() == slowProviders
                    && caller.getState() != Thread.State.RUNNABLE);
    assertThat(attempt).isNotDone();
    readiness.complete(null);
    return attempt.get();
  }

  @Test
  void aHostIsRefusedOnlyOnceTheBackendIsClosedAndTheTransportAtRest() throws Exception {
    assertThat(refusalOf(() -> network.open(folder, "fake:missing", "ask"), 2))
        .isEqualTo(new Refusal("It is missing.", 0, true));
  }

  @Test
  void aGuestIsRefusedOnlyOnceTheTransportIsAtRest() throws Exception {
    RoomOptions options = RoomOptions.of("", Map.of());
    Refusal refusal = refusalOf(() -> network.rooms(folder).join("no link", options, network), 1);
    assertThat(refusal.gettingReady).isZero();
  }

  @Test
  void aProviderThatHangsDoesNotKeepTheRefusalBackAndIsClosedWhenItAnswers() {
    network.readiness = readiness;
    assertThatThrownBy(() -> network.open(folder, "fake:missing", "ask"))
        .hasMessage("It is missing.");
    readiness.complete(null);
    await().until(() -> network.closed);
  }
}
