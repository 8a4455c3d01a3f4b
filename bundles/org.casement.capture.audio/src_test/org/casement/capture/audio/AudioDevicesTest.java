package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.casement.capture.CaptureException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioDevicesTest {
  @ParameterizedTest
  @CsvSource({
    "true, speaker, write microphone or system-audio",
    "false, '', write microphone or system-audio",
    "false, system-audio, on Linux only"
  })
  void anUnavailableSourceIsRefusedWithAdvice(boolean linux, String source, String advice) {
    assertThatThrownBy(() -> new AudioDevices(linux).record(source))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(advice);
  }
}
