package org.casement.room.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogTest {
  @Test
  void floodsAreBoundedAndLeaveRoomForAQuietGuest() {
    var backlog = new Backlog();
    long taken =
        IntStream.range(0, 10_000).filter(i -> backlog.add("flood" + i % 50, 60_000)).count();

    assertThat(taken * 60_000)
        .isBetween((long) Backlog.MAX_BYTES_PER_SENDER, (long) Backlog.MAX_TOTAL_BYTES);
    assertThat(backlog.add("quiet", 60_000)).isTrue();
  }

  @Test
  void whatIsHandledMakesRoom() {
    var backlog = new Backlog();
    assertThat(IntStream.range(0, 10_000).filter(i -> backlog.add("a", 1)).count())
        .isLessThan(1_000);

    backlog.remove("a", 1);

    assertThat(backlog.add("a", 1)).isTrue();
  }
}
