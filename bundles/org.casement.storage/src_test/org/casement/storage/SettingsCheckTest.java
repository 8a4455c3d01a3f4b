package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsCheckTest {
  private static final Function<String, Optional<String>> ANY = value -> Optional.empty();
  private final SettingsCheck check =
      new SettingsCheck(
          Map.of(
              "org.casement.room",
              Map.of(
                  "https",
                  value -> Optional.of("write true").filter(any -> !value.equals("true")),
                  "relay-only",
                  ANY,
                  "name",
                  ANY),
              "org.casement.signaling.lan",
              Map.of("port", ANY, "key", ANY)));

  private List<String> warnings(String text) {
    List<String> repeated = new ArrayList<>();
    return check.warnings(
        new SettingsFile.Content(
            JsonText.parse(text.replace("ROOM", "org.casement.room"), repeated::add), repeated));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ROOM: {htps: true}} | nearest known key is \"https\"",
        "{ROOM: {relay_only: true}} | nearest known key is \"relay-only\"",
        "{ROOM: {RelayOnly: true}} | nearest known key is \"relay-only\"",
        "{ROOM: {port: 1}} | \"port\" under \"org.casement.signaling.lan\"",
        "{ROOMs: {https: true}} | did you mean \"org.casement.room\"",
        "{room: {https: true}} | did you mean \"org.casement.room\"",
        "{org: {casement: {room: {https: true}}}} | did you mean \"org.casement.room\"",
        "{https: true} | \"https\" under \"org.casement.room\"",
        "{ROOM.https: true} | \"https\" under \"org.casement.room\"",
        "{ROOM: [{https: true}]} | between { and }",
        "{ROOM: {name: [a, b]}} | one value",
        "{ROOM: {https: s3cr3t}} | write true",
        "{ROOM: {name: a, name: s3cr3t}} | given twice"
      })
  void anEntryThatDoesNothingIsNamed(String text, String hint) {
    assertThat(warnings(text)).singleElement().asString().contains(hint).doesNotContain("s3cr3t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ROOM: {https: true, name: null}}",
        "{org.casement.signaling.mqtt: {login: a}, com.acme: {https: 1}}",
        "{note: mine}"
      })
  void absentPlugInsSettingsAndTheUsersNotesGetNoWarning(String text) {
    assertThat(warnings(text)).isEmpty();
  }
}
