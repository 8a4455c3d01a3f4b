package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomState;
import org.junit.jupiter.api.Test;

class StepTest {
  @Test
  void leadsAHostToTheFirstGuest() {
    assertThat(Step.next(new Fixture().room)).contains(Step.PICK);
    assertThat(stepIn(Fixture.hosting())).contains(Step.PICK);
    assertThat(stepIn(Fixture.sharing(new SourceInfo("screen:0", "Screen", 1, 1, true))))
        .contains(Step.INVITE);
    assertThat(stepIn(Fixture.hosting(Fixture.guest("Ada", false)))).contains(Step.ALLOW);
  }

  @Test
  void isOverOnceAGuestIsIn() {
    assertThat(stepIn(Fixture.hosting(Fixture.guest("Ada", true), Fixture.guest("Bob", false))))
        .isEmpty();
  }

  @Test
  void isNotForGuests() {
    assertThat(stepIn(Fixture.joined(false))).isEmpty();
    assertThat(stepIn(Fixture.joined(true))).isEmpty();
  }

  private static Optional<Step> stepIn(RoomState state) {
    var fixture = new Fixture();
    fixture.open(state);
    return Step.next(fixture.room);
  }
}
