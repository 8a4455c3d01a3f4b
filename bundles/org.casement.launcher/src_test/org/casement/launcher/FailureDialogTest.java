package org.casement.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class FailureDialogTest {
  private final FailureDialog dialog = new FailureDialog();
  private final ByteArrayOutputStream passedOn = new ByteArrayOutputStream();
  private final PrintStream stream = dialog.collecting(new PrintStream(passedOn, true, UTF_8));

  @Test
  void ourOwnLastSentenceStandsAlone() {
    stream.print("noise\ncasement: The folder Zoë is in use.\n");

    assertThat(dialog.text()).isEqualTo("The folder Zoë is in use.");
    assertThat(passedOn.toString(UTF_8)).isEqualTo("noise\ncasement: The folder Zoë is in use.\n");
  }

  @Test
  void otherOutputIsIntroducedAndOnlyItsEndIsKept() {
    stream.print("noise\n".repeat(10_000) + "Incompatible OS\n");

    assertThat(dialog.text())
        .startsWith("Casement has stopped")
        .endsWith("Incompatible OS")
        .hasSizeLessThan(1_500);
  }

  @Test
  void aSilentFailureStillGetsAdvice() {
    assertThat(dialog.text()).endsWith("in a terminal.");
  }
}
