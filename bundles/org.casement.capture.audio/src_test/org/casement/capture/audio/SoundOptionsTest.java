package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.casement.capture.audio.FakeComputer.BUILT_IN;
import static org.casement.capture.audio.FakeComputer.HEADSET;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.casement.capture.audio.device.DeviceList;
import org.casement.capture.audio.device.Direction;
import org.casement.room.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundOptionsTest {
  private static final DeviceList BOTH = new DeviceList(List.of(BUILT_IN, HEADSET), "built-in");

  private final FakeComputer computer = new FakeComputer();
  private final SoundOptions options = new SoundOptions(computer);

  @Test
  void choicesAreStoredAndUnknownFieldsKept() throws IOException {
    computer.files.put("sound.json", "{\"later\":1}");
    assertThat(options.filters()).containsExactly(Filter.values());
    options.choose(Direction.SPEAKER, Optional.of(HEADSET));
    options.set(Filter.NOISE_SUPPRESSION, false);

    var nextRun = new SoundOptions(computer);
    assertThat(nextRun.device(Direction.SPEAKER)).contains(HEADSET);
    assertThat(nextRun.device(Direction.MICROPHONE)).isEmpty();
    assertThat(nextRun.filters()).containsExactly(Filter.ECHO_CANCELLATION);
    assertThat(computer.files.get("sound.json")).contains("\"later\":1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{'speaker':'x'} | its \"speaker\" has no id and name",
        "{'microphone':null} | its \"microphone\" has no id and name",
        "{'speaker':{'id':[],'name':'x'}} | its \"speaker\" has no id and name",
        "{'echo-cancellation':'no'} | its \"echo-cancellation\" is neither true nor false"
      })
  void aDamagedFileIsSetAsideWithItsFault(String json, String fault) {
    computer.files.put("sound.json", json.replace('\'', '"'));

    assertThat(options.filters()).containsExactly(Filter.values());
    assertThat(computer.setAside).containsExactly(fault);
  }

  @Test
  void aChoiceThatCannotBeStoredIsRefused() {
    computer.isDiskFull = true;

    assertThatThrownBy(() -> options.choose(Direction.SPEAKER, Optional.of(HEADSET)))
        .hasMessage("The disk is full.");
    assertThat(options.device(Direction.SPEAKER)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"headset, headset", "usb, headset", "Built-in Audio, built-in"})
  void aDeviceIsFoundByItsIdOrAPartOfItsName(String words, String id) throws RefusedException {
    assertThat(SoundTool.find(Direction.SPEAKER, BOTH, words).id()).isEqualTo(id);
  }

  @ParameterizedTest
  @CsvSource({"audio, More than one speaker", "hdmi, No speaker"})
  void aNameThatIsNotOneDeviceIsRefused(String words, String reason) {
    assertThatThrownBy(() -> SoundTool.find(Direction.SPEAKER, BOTH, words))
        .hasMessageStartingWith(reason);
  }

  @Test
  void theViewKeepsAnUnpluggedChoiceInItsList() {
    var choices =
        DeviceChoices.of(new DeviceList(List.of(BUILT_IN), "built-in"), Optional.of(HEADSET));

    assertThat(choices.entries())
        .map(DeviceChoices.Entry::label)
        .containsExactly(
            "System default (Built-in Audio)",
            "Built-in Audio",
            "USB Audio Headset (not connected)");
    assertThat(choices.selected()).isEqualTo(2);
    assertThat(DeviceChoices.of(BOTH, Optional.of(BUILT_IN)).selected()).isEqualTo(1);
  }
}
