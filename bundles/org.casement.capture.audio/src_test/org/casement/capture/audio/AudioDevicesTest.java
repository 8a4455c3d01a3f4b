package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.casement.capture.audio.FakeComputer.BUILT_IN;
import static org.casement.capture.audio.FakeComputer.HEADSET;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.Direction;
import org.casement.platform.SystemAudio;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AudioDevicesTest {
  private static final char SILENCE = 0;
  private static final String REPLACED =
      "The microphone “USB Audio Headset” is not available, so “Built-in Audio” is used.";

  private final FakeComputer computer = new FakeComputer();
  private final AudioDevices devices = computer.start();
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void turnFiltersOff() throws IOException {
    for (Filter filter : Filter.values()) {
      devices.options.set(filter, false);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"speaker", ""})
  void anUnknownSourceIsRefusedWithAdvice(String source) {
    assertThatThrownBy(() -> devices.record(source))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining("write microphone or system-audio");
  }

  @Test
  void systemAudioComesFromThePlatformThatApplies() {
    devices.loopbacks = List.of(new Loopback("this one", true), new Loopback("another", false));

    assertThatThrownBy(() -> devices.record(Sound.SYSTEM_AUDIO)).hasMessage("this one");
  }

  @Test
  void systemAudioIsTheDefaultSpeakersAndIsNotFiltered() throws Exception {
    devices.options.set(Filter.NOISE_SUPPRESSION, true);
    devices.options.choose(Direction.SPEAKER, Optional.of(HEADSET));
    Sound.Input input = devices.record(Sound.SYSTEM_AUDIO);
    assertThat(input.read()).containsOnly((short) 'b');

    computer.defaultId = HEADSET.id();
    assertThat(listen(input)).isEqualTo('h');
    assertThat(warnings).containsExactly("System audio now comes from “USB Audio Headset”.");
  }

  @Test
  void aChoiceAppliesAtOnceAndWithoutAWarning() throws Exception {
    Sound.Input input = devices.record(Sound.MICROPHONE);
    assertThat(listen(input)).isEqualTo('b');

    choose(HEADSET);
    assertThat(input.read()).containsOnly((short) 'h');
    assertThat(listen(input)).isEqualTo('h');
    assertThat(warnings).isEmpty();
    assertThat(computer.open).containsExactly("microphone headset");
  }

  @Test
  void anUnpluggedMicrophoneGivesWayToTheDefaultAndReturns() throws Exception {
    choose(HEADSET);
    Sound.Input input = devices.record(Sound.MICROPHONE);
    computer.plugged.remove(HEADSET);
    assertThat(listen(input)).isEqualTo('b');
    computer.plugged.add(HEADSET);
    assertThat(listen(input)).isEqualTo('h');

    assertThat(warnings).containsExactly(REPLACED, "The microphone is now “USB Audio Headset”.");
  }

  @Test
  void aBusyMicrophoneGivesWayWithoutInterruptingTheDefault() throws Exception {
    choose(HEADSET);
    computer.busy.add(HEADSET);
    Sound.Input input = devices.record(Sound.MICROPHONE);
    for (int i = 0; i < 300; i++) {
      assertThat(input.read()).containsOnly((short) 'b');
      input.takeWarning().ifPresent(warnings::add);
    }
    assertThat(warnings).containsExactly(REPLACED);

    computer.busy.clear();
    assertThat(listen(input)).isEqualTo('h');
  }

  @Test
  void aDefaultThatIsNoMicrophoneIsNeverRecordedNorIsAThirdDevice() throws Exception {
    Sound.Input input = devices.record(Sound.MICROPHONE);
    computer.plugged.remove(BUILT_IN);
    computer.defaultId = "speaker.monitor";

    assertThat(listen(input)).isEqualTo(SILENCE);
    assertThat(computer.open).isEmpty();
    assertThat(warnings).singleElement().asString().startsWith("No microphone is available");
    assertThatThrownBy(() -> devices.record(Sound.MICROPHONE))
        .hasMessageContaining("no default microphone");
  }

  @Test
  void whileTheServerRestartsThereIsSilenceAtTheRightSpeed() throws Exception {
    Sound.Input input = devices.record(Sound.MICROPHONE);
    computer.isRunning = false;
    assertThat(listen(input)).isEqualTo(SILENCE);
    assertThat(computer.now).isEqualTo(2_000);
    computer.isRunning = true;

    assertThat(listen(input)).isEqualTo('b');
    assertThat(warnings).hasSize(2).last().isEqualTo("The microphone is now “Built-in Audio”.");
  }

  @Test
  void aMicrophoneThatDeliversNothingIsGivenUp() throws Exception {
    Sound.Input input = devices.record(Sound.MICROPHONE);
    computer.stalled.add(BUILT_IN);
    computer.busy.add(BUILT_IN);

    assertThat(listen(input)).isEqualTo(SILENCE);
    assertThat(warnings).singleElement().asString().startsWith("No microphone is available");
  }

  @Test
  void allTracksFollowTheSpeakerAndTheUserIsToldOnce() throws Exception {
    devices.options.choose(Direction.SPEAKER, Optional.of(HEADSET));
    List<Sound.Output> outputs = List.of(devices.play(), devices.play());
    computer.plugged.remove(HEADSET);
    for (int i = 0; i < 200; i++) {
      outputs.get(i % 2).write(new short[Sound.CHUNK]);
      outputs.get(i % 2).takeWarning().ifPresent(warnings::add);
    }

    assertThat(computer.open).containsExactly("speaker built-in", "speaker built-in");
    assertThat(computer.playedOn).isEqualTo("built-in");
    assertThat(warnings).containsExactly(REPLACED.replace("microphone", "speaker"));
  }

  @Test
  void withoutTheNativeLibraryTheMicrophoneWorksAndTheUserIsTold() throws Exception {
    devices.options.set(Filter.ECHO_CANCELLATION, true);
    Sound.Input input =
        devices.microphone(
            filters -> {
              throw new CaptureException("No library.");
            });

    assertThat(listen(input)).isEqualTo('b');
    assertThat(warnings).containsExactly("No library.");
  }

  @Test
  void afterAnyEventsTheRightMicrophoneIsOpenAndNoOther() throws Exception {
    var random = new Random(1);
    Sound.Input input = devices.record(Sound.MICROPHONE);
    for (int round = 0; round < 300; round++) {
      Device device = random.nextBoolean() ? BUILT_IN : HEADSET;
      switch (random.nextInt(5)) {
        case 0 -> computer.plugged.remove(device);
        case 1 -> computer.plugged.add(device);
        case 2 -> computer.defaultId = device.id();
        case 3 -> computer.isRunning = random.nextInt(4) > 0;
        default -> choose(random.nextBoolean() ? device : null);
      }
      if (random.nextBoolean()) {
        input.read();
        continue;
      }
      Optional<String> expected =
          devices
              .options
              .device(Direction.MICROPHONE)
              .filter(computer.plugged::contains)
              .or(
                  () ->
                      computer.plugged.stream()
                          .filter(each -> each.id().equals(computer.defaultId))
                          .findFirst())
              .filter(any -> computer.isRunning)
              .map(Device::id);
      assertThat(listen(input)).isEqualTo(expected.map(id -> id.charAt(0)).orElse(SILENCE));
      assertThat(computer.open).hasSize(expected.isPresent() ? 1 : 0);
    }
  }

  private void choose(Device microphone) throws IOException {
    devices.options.choose(Direction.MICROPHONE, Optional.ofNullable(microphone));
  }

  /** Reads two seconds, and returns the letter of the device that is heard at their end. */
  private char listen(Sound.Input input) throws CaptureException {
    short[] chunk = {};
    for (int i = 0; i < 200; i++) {
      chunk = input.read();
      input.takeWarning().ifPresent(warnings::add);
    }
    return (char) chunk[0];
  }

  private record Loopback(String name, boolean appliesHere) implements SystemAudio {
    @Override
    public Sound.Input record() throws CaptureException {
      throw new CaptureException(name);
    }
  }
}
