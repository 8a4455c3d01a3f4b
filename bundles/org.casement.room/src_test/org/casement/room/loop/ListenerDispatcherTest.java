package org.casement.room.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ListenerDispatcherTest {
  private final ListenerDispatcher dispatcher = new ListenerDispatcher();
  private final List<String> calls = new CopyOnWriteArrayList<>();

  @Test
  void aListenerThatHangsIsRemovedAndOneThatThrowsIsKept() {
    var gate = new CompletableFuture<Void>();
    Runnable hangs = gate::join;
    Runnable fails = () -> Integer.parseInt("x");
    Runnable works = () -> calls.add(Thread.currentThread().getName());
    List<Runnable> listeners = new ArrayList<>(List.of(hangs, fails, works));

    dispatcher.dispatch(listeners, Runnable::run);
    gate.complete(null);
    dispatcher.close();
    dispatcher.dispatch(listeners, Runnable::run);

    assertThat(listeners).containsExactly(fails, works);
    assertThat(calls).containsExactly("casement-listeners");
  }
}
