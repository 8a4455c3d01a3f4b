package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromptLineTest {
  @ParameterizedTest
  @CsvSource({
    "pause, pause, ''",
    "'  admit \t g1 ', admit, g1",
    "'say two  spaces stay', say, 'two  spaces stay'",
    "'\uFEFFlock', lock, ''",
    "'   ', '', ''"
  })
  void theFirstWordIsTheCommand(String text, String command, String argument) {
    assertThat(PromptLine.parse(text)).isEqualTo(new PromptLine(command, argument));
  }

  @Test
  void aMissingOrAnUnwantedArgumentIsWrongUsage() {
    assertThatThrownBy(PromptLine.parse("admit")::requireArgument)
        .hasMessage("\"admit\" needs a value");
    assertThatThrownBy(PromptLine.parse("pause now")::requireNoArgument)
        .hasMessage("\"pause\" takes no value");
    assertThatThrownBy(PromptLine.parse("page two")::requireNumber)
        .hasMessage("\"page\" needs a number");
  }
}
