package org.casement.tool;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ActionTest {
  @Test
  void aMenuItemHasNoParticipantAndNoQuestion() {
    assertThat(Action.of("Clear", "marks clear"))
        .isEqualTo(new Action("Clear", "marks clear", "", ""));
  }

  @Test
  void anAnswerKeepsItsCommandAndParticipant() {
    assertThat(new Action("Yes", "grant g1", "g1", "").answering("May I?"))
        .isEqualTo(new Action("Yes", "grant g1", "g1", "May I?"));
  }
}
