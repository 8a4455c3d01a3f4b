package org.casement.transport.webrtc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortBudgetTest {
  private final PortBudget budget = new PortBudget();
  private int openExtras;

  @ParameterizedTest
  @CsvSource({"50000, 50000, 0", "50000, 50003, 1", "50000, 50019, 9", "0, 0, 100"})
  void extraConnectionsLeaveHalfOfTheRangeFree(int first, int last, int expected) {
    var ports = new PortRange(first, last);
    budget.addSubscription(ports);
    fill(ports);
    assertThat(openExtras).isEqualTo(expected);
  }

  @Test
  void newSubscriptionsTakeThePortsOfExtraConnectionsAndGiveThemBack() {
    var ports = new PortRange(50_000, 50_009);
    budget.addSubscription(ports);
    fill(ports);
    for (int subscriptions = 2; subscriptions <= 10; subscriptions++) {
      budget.addSubscription(ports);
      assertThat(openExtras).isEqualTo(Math.max(0, 5 - subscriptions));
    }
    for (int i = 0; i < 8; i++) {
      budget.removeSubscription();
    }
    fill(ports);
    assertThat(openExtras).isEqualTo(3);
  }

  private void fill(PortRange ports) {
    while (budget.hasRoom(ports)) {
      openExtras++;
      budget.add(() -> openExtras--);
    }
  }

  @Test
  void streamsLeaveHalfOfTheRangeToSubscriptions() {
    var ports = new PortBudget();
    var ten = new PortRange(50_000, 50_009);
    for (int used = 0; used < 5; used++) {
      assertThat(ports.hasRoomForData(ten)).isTrue();
      ports.addSubscription(ten);
    }
    assertThat(ports.hasRoomForData(ten)).isFalse();
    assertThat(ports.hasRoomForData(new PortRange(0, 0))).isTrue();
  }
}
