package org.casement.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.casement.encryption.Peer;
import org.casement.room.protocol.JsonFields;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallStateMachineTest {
  @TempDir Path folder;
  private final Deque<Runnable> network = new ArrayDeque<>();
  private long now;
  private FakeWorkbench ada;
  private FakeWorkbench bob;

  private final class FakeWorkbench implements CallUi {
    final String name;
    final CallStateMachine calls;
    final List<String> log = new ArrayList<>();
    final List<String> admitted = new ArrayList<>();
    boolean inRoom;

    FakeWorkbench(String name) {
      this.name = name;
      calls =
          new CallStateMachine(
              this,
              new Contacts(new DataFolder(folder.resolve(name))),
              network::add,
              () -> now,
              problem -> {});
    }

    @Override
    public void show(List<Person> people, Optional<PendingCall> ring, String problem) {}

    @Override
    public void ended(String other, Outcome outcome) {
      log.add(other + " " + outcome);
    }

    @Override
    public boolean isInRoom() {
      return inRoom;
    }

    @Override
    public CompletableFuture<String> host(String signaling, String key) {
      admitted.add(key);
      return CompletableFuture.completedFuture(signaling + " for " + key);
    }

    @Override
    public void join(String link) {
      log.add("joins " + link);
    }
  }

  private final class FakeChannel implements CallStateMachine.Channel {
    final FakeWorkbench remote;
    FakeChannel other;

    FakeChannel(FakeWorkbench remote) {
      this.remote = remote;
    }

    @Override
    public Peer peer() {
      return new Peer("key of " + remote.name, true, "123456");
    }

    @Override
    public void send(JsonFields message) {
      network.add(() -> remote.calls.received(other, message));
    }

    @Override
    public void closeAfterFlush() {}
  }

  @BeforeEach
  void open() {
    ada = new FakeWorkbench("Ada");
    bob = new FakeWorkbench("Bob");
  }

  private void call(FakeWorkbench from, String claimedName) {
    var out = new FakeChannel(bob);
    out.other = new FakeChannel(from);
    out.other.other = out;
    from.calls.call(out, new Person("key of Bob", "Bob", "", false), claimedName, "lan");
    deliverAll();
  }

  private void deliverAll() {
    while (!network.isEmpty()) {
      network.remove().run();
    }
  }

  @Test
  void digitsAreShownUntilACallIsAcceptedAndAgainUnderANewName() {
    call(ada, "Ada");
    assertThat(ada.calls.pendingCall())
        .contains(new CallUi.PendingCall(false, "Bob", "123456", false, true));
    assertThat(bob.calls.pendingCall())
        .contains(new CallUi.PendingCall(true, "Ada", "123456", false, false));
    ada.calls.confirm("123456");
    bob.calls.accept();
    deliverAll();
    assertThat(List.of(ada.log, bob.log))
        .containsExactly(List.of("Bob ACCEPTED"), List.of("joins lan for key of Bob"));
    call(ada, "Ada");
    assertThat(List.of(ada, bob))
        .allMatch(workbench -> workbench.calls.pendingCall().orElseThrow().digits().isEmpty());
    ada.calls.hangUp();
    call(ada, "The Boss");
    assertThat(List.of(ada, bob))
        .allMatch(
            workbench -> workbench.calls.pendingCall().orElseThrow().digits().equals("123456"));
  }

  @ParameterizedTest
  @CsvSource({
    "decline, [Bob DECLINED], []",
    "withdraw, [], [Ada MISSED]",
    "wait, [Bob NO_ANSWER], [Ada MISSED]"
  })
  void eachSideLearnsHowItEnded(String action, String atCaller, String atCallee) {
    call(ada, "Ada");
    switch (action) {
      case "decline" -> bob.calls.hangUp();
      case "withdraw" -> ada.calls.hangUp();
      default -> now += CallStateMachine.RING_MILLIS;
    }
    ada.calls.tick();
    bob.calls.tick();
    deliverAll();
    assertThat(List.of(ada.log.toString(), bob.log.toString())).containsExactly(atCaller, atCallee);
    assertThat(ada.calls.isIdle() && bob.calls.isIdle()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"confirm, true", "confirm others, false", "hang up, false", "wait, false"})
  void aFirstCalleeIsAdmittedAndRememberedOnlyOnceTheCallerHasConfirmed(
      String action, boolean admitted) {
    call(ada, "Ada");
    bob.calls.accept();
    deliverAll();
    assertThat(ada.admitted).isEmpty();
    assertThat(List.of(ada, bob))
        .allMatch(
            workbench -> workbench.calls.pendingCall().orElseThrow().digits().equals("123456"));

    switch (action) {
      case "confirm" -> ada.calls.confirm("123456");
      case "confirm others" -> ada.calls.confirm("654321");
      case "hang up" -> ada.calls.hangUp();
      default -> now += CallStateMachine.RING_MILLIS;
    }
    ada.calls.tick();
    deliverAll();
    assertThat(ada.admitted).hasSize(admitted ? 1 : 0);
    assertThat(List.of("Ada", "Bob"))
        .allMatch(name -> Files.exists(folder.resolve(name).resolve("contacts.json")) == admitted);
  }

  @Test
  void aSecondCallNeedsNoConfirming() {
    for (int count = 1; count <= 2; count++) {
      call(ada, "Ada");
      if (count == 1) {
        ada.calls.confirm("123456");
      }
      bob.calls.accept();
      deliverAll();
      assertThat(ada.admitted).hasSize(count);
    }
  }

  @Test
  void unknownCallersWhoNeverRingGetTwentyAttemptsInTenMinutes() {
    new Contacts(new DataFolder(folder.resolve("Bob"))).remember("a friend's key", "Cy");
    assertThat(
            IntStream.range(0, 200)
                .filter(i -> bob.calls.allowsAttempt(new FakeChannel(ada), "key " + i)))
        .hasSize(CallStateMachine.MAX_ATTEMPTS);
    assertThat(bob.calls.allowsAttempt(new FakeChannel(ada), "a friend's key")).isTrue();
    now += CallStateMachine.ATTEMPT_WINDOW_MILLIS;
    assertThat(bob.calls.allowsAttempt(new FakeChannel(ada), "another")).isTrue();
  }

  @Test
  void someoneInARoomOrWithAnotherCallIsBusy() {
    bob.inRoom = true;
    call(ada, "Ada");
    bob.inRoom = false;
    call(new FakeWorkbench("Cy"), "Cy");
    call(ada, "Ada");
    assertThat(ada.log).containsExactly("Bob BUSY", "Bob BUSY");
    assertThat(bob.calls.pendingCall().orElseThrow().name()).isEqualTo("Cy");
  }
}
