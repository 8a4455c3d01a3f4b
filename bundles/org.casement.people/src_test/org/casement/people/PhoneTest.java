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
import org.casement.room.Message;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhoneTest {
  @TempDir Path folder;
  private final Deque<Runnable> network = new ArrayDeque<>();
  private long now;
  private Desk ada;
  private Desk bob;

  private final class Desk implements Caller {
    final String name;
    final Phone phone;
    final List<String> log = new ArrayList<>();
    final List<String> admitted = new ArrayList<>();
    boolean inRoom;

    Desk(String name) {
      this.name = name;
      phone =
          new Phone(
              this,
              new Contacts(new DataFolder(folder.resolve(name))),
              network::add,
              () -> now,
              problem -> {});
    }

    @Override
    public void show(List<Person> people, Optional<Ring> ring, String problem) {}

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

  private final class End implements Phone.Line {
    final Desk far;
    End other;

    End(Desk far) {
      this.far = far;
    }

    @Override
    public Peer peer() {
      return new Peer("key of " + far.name, true, "123456");
    }

    @Override
    public void send(Message message) {
      network.add(() -> far.phone.received(other, message));
    }

    @Override
    public void hangUp() {}
  }

  @BeforeEach
  void open() {
    ada = new Desk("Ada");
    bob = new Desk("Bob");
  }

  private void call(Desk from, String claimedName) {
    var out = new End(bob);
    out.other = new End(from);
    out.other.other = out;
    from.phone.call(out, new Person("key of Bob", "Bob", "", false), claimedName, "lan");
    settle();
  }

  private void settle() {
    while (!network.isEmpty()) {
      network.remove().run();
    }
  }

  @Test
  void digitsAreShownUntilACallIsAcceptedAndAgainUnderANewName() {
    call(ada, "Ada");
    assertThat(ada.phone.ring()).contains(new Caller.Ring(false, "Bob", "123456", false, true));
    assertThat(bob.phone.ring()).contains(new Caller.Ring(true, "Ada", "123456", false, false));
    ada.phone.confirm("123456");
    bob.phone.accept();
    settle();
    assertThat(List.of(ada.log, bob.log))
        .containsExactly(List.of("Bob ACCEPTED"), List.of("joins lan for key of Bob"));
    call(ada, "Ada");
    assertThat(List.of(ada, bob))
        .allMatch(desk -> desk.phone.ring().orElseThrow().digits().isEmpty());
    ada.phone.hangUp();
    call(ada, "The Boss");
    assertThat(List.of(ada, bob))
        .allMatch(desk -> desk.phone.ring().orElseThrow().digits().equals("123456"));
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
      case "decline" -> bob.phone.hangUp();
      case "withdraw" -> ada.phone.hangUp();
      default -> now += Phone.RING_MILLIS;
    }
    ada.phone.tick();
    bob.phone.tick();
    settle();
    assertThat(List.of(ada.log.toString(), bob.log.toString())).containsExactly(atCaller, atCallee);
    assertThat(ada.phone.isIdle() && bob.phone.isIdle()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"confirm, true", "confirm others, false", "hang up, false", "wait, false"})
  void aFirstCalleeIsAdmittedAndRememberedOnlyOnceTheCallerHasConfirmed(
      String action, boolean admitted) {
    call(ada, "Ada");
    bob.phone.accept();
    settle();
    assertThat(ada.admitted).isEmpty();
    assertThat(List.of(ada, bob))
        .allMatch(desk -> desk.phone.ring().orElseThrow().digits().equals("123456"));

    switch (action) {
      case "confirm" -> ada.phone.confirm("123456");
      case "confirm others" -> ada.phone.confirm("654321");
      case "hang up" -> ada.phone.hangUp();
      default -> now += Phone.RING_MILLIS;
    }
    ada.phone.tick();
    settle();
    assertThat(ada.admitted).hasSize(admitted ? 1 : 0);
    assertThat(List.of("Ada", "Bob"))
        .allMatch(name -> Files.exists(folder.resolve(name).resolve("contacts.json")) == admitted);
  }

  @Test
  void aSecondCallNeedsNoConfirming() {
    for (int calls = 1; calls <= 2; calls++) {
      call(ada, "Ada");
      if (calls == 1) {
        ada.phone.confirm("123456");
      }
      bob.phone.accept();
      settle();
      assertThat(ada.admitted).hasSize(calls);
    }
  }

  @Test
  void strangersWhoHangUpUnseenGetTwentyTriesInTenMinutes() {
    new Contacts(new DataFolder(folder.resolve("Bob"))).remember("a friend's key", "Cy");
    assertThat(IntStream.range(0, 200).filter(i -> bob.phone.grantsTry(new End(ada), "key " + i)))
        .hasSize(Phone.MOST_TRIES);
    assertThat(bob.phone.grantsTry(new End(ada), "a friend's key")).isTrue();
    now += Phone.TRIES_MILLIS;
    assertThat(bob.phone.grantsTry(new End(ada), "another")).isTrue();
  }

  @Test
  void someoneInARoomOrWithAnotherCallIsBusy() {
    bob.inRoom = true;
    call(ada, "Ada");
    bob.inRoom = false;
    call(new Desk("Cy"), "Cy");
    call(ada, "Ada");
    assertThat(ada.log).containsExactly("Bob BUSY", "Bob BUSY");
    assertThat(bob.phone.ring().orElseThrow().name()).isEqualTo("Cy");
  }

  @Test
  void someoneWhoFallsSilentInALobbyIsGoneWithinThirtySeconds() {
    var directory = new Directory();
    directory.seen("b", new Person("b", "Bob", "", true), 0);
    directory.seen("a", new Person("own", "Ada", "", true), 0);
    assertThat(directory.list("own", 20_000)).map(Person::name).containsExactly("Bob");
    assertThat(directory.list("own", 29_000)).isEmpty();
  }
}
