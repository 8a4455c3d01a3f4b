package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Map;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ParticipantOptionsTest {
  private static RoomOptions share(String arguments, Map<String, String> stored)
      throws RoomException {
    var command = new ShareCommand(new Services(), new Terminal().output(false));
    CommandLine.populateCommand(command, arguments.split(" "));
    return command.participant.options(stored, command.sources, true);
  }

  @Test
  void optionsOverrideTheStoredSettingsAndTheRestStays() throws Exception {
    RoomOptions options =
        share(
            "--source=screen --name Ada --https",
            Map.of("name", "Stored", "present", "anyone", "https", "false"));

    assertThat(options.self().name()).isEqualTo("Ada");
    assertThat(options.https()).isTrue();
    assertThat(options.anyonePresents()).isTrue();
  }

  @Test
  void onlyTheHostOpensItsFirstVideoSourceBeforeTheRoom() throws Exception {
    List<String> sources = List.of("microphone", "screen", "camera");

    RoomOptions host = new ParticipantOptions().options(Map.of(), sources, true);
    RoomOptions guest = new ParticipantOptions().options(Map.of(), sources, false);

    assertThat(host.source()).isEqualTo("screen");
    assertThat(host.self().tracks())
        .containsExactly(TrackRequest.audio("microphone"), TrackRequest.video("camera"));
    assertThat(guest.source()).isEmpty();
    assertThat(guest.self().tracks()).map(TrackRequest::source).isEqualTo(sources);
  }

  @Test
  void aGivenTurnPasswordOverridesAStoredSecret() throws Exception {
    RoomOptions options =
        share(
            "--source=screen --ice turn:a --ice stun:b --turn-user ada --turn-password given",
            Map.of("turn-secret", "stored"));

    assertThat(options.ice().urls()).containsExactly("turn:a", "stun:b");
    assertThat(options.ice().password()).isEqualTo("given");
    assertThat(options.ice().secret()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--source=screen --admit all, ask, USAGE, ask or link",
    "--source=screen --ice turn:h?password=s3cr3t, ask, USAGE, \"turn:h\"",
    "--source=screen --preset loud, ask, USAGE, preset",
    "--source=, ask, USAGE, --source needs an id",
    "--source=screen, all, STORAGE, In settings.json"
  })
  void aBadValueIsBlamedOnWhereItCameFrom(
      String arguments, String storedAdmit, Problem problem, String message) {
    assertThatExceptionOfType(RoomException.class)
        .isThrownBy(() -> share(arguments, Map.of("admit", storedAdmit)))
        .satisfies(
            failure -> {
              assertThat(failure.problem()).isEqualTo(problem);
              assertThat(failure.sentence()).contains(message).doesNotContain("s3cr3t");
            });
  }
}
