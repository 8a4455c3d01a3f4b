package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ObserversTest {
  private final Fixture fixture = new Fixture();
  private final Observers observers = fixture.observers;
  private final List<String> calls = new ArrayList<>();

  @Test
  void observersRunWhenAddedAndThenInOrder() {
    observers.add(() -> calls.add("first"));
    observers.add(() -> calls.add("second"));
    observers.notifyNow();

    assertThat(calls).containsExactly("first", "second", "first", "second");
  }

  @Test
  void eachBurstOfChangesNotifiesOnce() {
    observers.add(() -> calls.add("run"));
    calls.clear();

    for (int burst = 1; burst <= 2; burst++) {
      observers.notifySoon();
      observers.notifySoon();
      fixture.runUi();
      assertThat(calls).hasSize(burst);
    }
  }

  @Test
  void anObserverThatAnEarlierOneRemovesIsSkipped() {
    Runnable second = () -> calls.add("second");
    observers.add(() -> observers.remove(second));
    observers.add(second);
    calls.clear();

    observers.notifyNow();

    assertThat(calls).isEmpty();
  }
}
