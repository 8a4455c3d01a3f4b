package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CasementCommandTest {
  private final Terminal terminal = new Terminal();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "share --source=screen --sauce | Unknown option: '--sauce'; see \"casement share --help\".",
        "share --source=screen --turn-secrt=s3cr3t | Unknown option: '--turn-secrt'",
        "share --source=screen --turn-secrt s3cr3t | Unknown option: '--turn-secrt'",
        "share --source=screen s3cr3t | an argument that the command does not take",
        "share --source=screen --port 70000 | --port must be from 0 to 65535",
        "share | Missing required option: '--source'",
        "join | Missing required parameter: 'LINK'",
        "jion http://h/#v=1&secret=s3cr3t | Unknown command: 'jion'",
        "http://h/#v=1&secret=s3cr3t | A command must come first",
        "plugins install | Missing required parameter: 'NAME",
        "relay --port --token=s3cr3t | found '--token'",
        "relay --port 70000 | --port must be from 0 to 65535",
        "relay --key K | --key needs --cert",
        "relay --path /a?b | --path must be like /casement",
        "relay --token s3cr3tü | only ASCII",
        "relay --drain-seconds -1 | cannot be negative",
        "relay --per-address 0 | 1 or more",
        "sources --verbose=false | --verbose"
      })
  void wrongUsageGivesOneLineWithNoSecretAndStatus2(String arguments, String message) {
    assertThat(terminal.run(arguments)).isEqualTo(2);

    assertThat(terminal.out()).isEmpty();
    assertThat(terminal.err())
        .singleElement()
        .asString()
        .startsWith("casement: ")
        .contains(message)
        .doesNotContain("s3cr3t");
  }

  @Test
  void withJsonWrongUsageIsAlsoAnEvent() {
    assertThat(terminal.run("relay --key K --json")).isEqualTo(2);

    assertThat(terminal.out())
        .containsExactly(
            "{\"event\":\"error\",\"code\":\"usage\",\"message\":\"--key needs --cert.\"}");
  }

  @Test
  void aFailureThatIsNotWrongUsageGivesStatus1() {
    assertThat(terminal.run("join link --snapshot no/such/folder/a.png")).isEqualTo(1);

    assertThat(terminal.err()).singleElement().asString().contains("cannot be written");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sources", "share", "join", "relay", "doctor", "plugins", "plugins install"})
  void everyCommandHasHelpAndTakesTheCommonOptionsBeforeOrAfterIt(String command) {
    assertThat(terminal.run("--verbose --data d " + command + " --help")).isZero();
    assertThat(terminal.run(command + " --verbose --data d --help")).isZero();

    assertThat(String.join("\n", terminal.out()))
        .startsWith("Usage: casement " + command)
        .contains("--verbose", "--json", "--data=DIR");
    assertThat(terminal.err()).isEmpty();
  }

  @Test
  void versionIsALineOrAnEvent() {
    assertThat(terminal.run("--version")).isZero();
    assertThat(terminal.run("--version --json")).isZero();

    assertThat(terminal.out())
        .containsExactly(
            "Casement 0.0.0", "{\"event\":\"version\",\"version\":\"0.0.0\",\"build\":\"\"}");
  }
}
