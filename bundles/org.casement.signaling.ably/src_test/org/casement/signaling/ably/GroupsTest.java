package org.casement.signaling.ably;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsTest {
  private final Groups groups = new Groups();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theRatesStayWithinAFreeAccountsLimitsAsGuestsComeAndGo(int seed) {
    var random = new Random(seed);
    for (int step = 0; step < 1_500; step++) {
      String guest = "guest" + random.nextInt(140);
      if (random.nextInt(1_500) > step) {
        groups.assign(guest, 0);
      } else {
        groups.remove(guest);
      }
      int published = 0;
      for (int group = 0; group < Groups.MAX_GROUPS; group++) {
        int fromGuests = groups.size(group) * groups.guestRate(group);
        assertThat(fromGuests).isLessThan(50);
        assertThat(groups.hostRate(group)).isBetween(1, 49);
        published += groups.size(group) == 0 ? 0 : fromGuests + groups.hostRate(group);
      }
      assertThat(2 * published).isLessThan(500);
    }
  }

  @Test
  void aSmallRoomIsFastAndALargeOneSlower() {
    IntStream.range(0, 4).forEach(guest -> groups.assign("guest" + guest, 0));
    assertThat(groups.guestRate(0)).isEqualTo(10);
    IntStream.range(0, 50).forEach(guest -> groups.assign("guest" + guest, 0));
    assertThat(IntStream.range(0, 5).map(groups::size)).containsExactly(16, 16, 16, 2, 0);
    assertThat(groups.guestRate(0)).isEqualTo(2);
  }

  @Test
  void aFullRoomTakesANewcomerOnceAnotherHasGoneIdle() {
    IntStream.range(0, 128).forEach(guest -> groups.assign("guest" + guest, guest == 20 ? 0 : 1));
    assertThat(groups.isFull()).isTrue();
    assertThat(groups.assign("late", 1)).isEmpty();
    assertThat(groups.assign("guest127", 1)).hasValue(7);
    groups.removeIdle(20_000);
    assertThat(groups.assign("late", 20_000)).hasValue(1);
  }
}
