package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.platform.SystemAudio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioDevicesTest {
  @ParameterizedTest
  @CsvSource({
    "true, speaker, write microphone or system-audio",
    "false, '', write microphone or system-audio",
    "false, system-audio, on Linux and Windows only"
  })
  void anUnavailableSourceIsRefusedWithAdvice(boolean linux, String source, String advice) {
    assertThatThrownBy(() -> new AudioDevices(linux).record(source))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void systemAudioComesFromThePlatformThatApplies() {
    var devices = new AudioDevices(false);
    devices.loopbacks = List.of(new Loopback("this one", true), new Loopback("another", false));

    assertThatThrownBy(() -> devices.record(Sound.SYSTEM_AUDIO)).hasMessage("this one");
  }

  private record Loopback(String name, boolean appliesHere) implements SystemAudio {
    @Override
    public Sound.Input record() throws CaptureException {
      throw new CaptureException(name);
    }
  }
}
