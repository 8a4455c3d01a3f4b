package org.casement.capture.audio;

import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.osgi.service.component.annotations.Component;

/** PulseAudio or PipeWire on Linux, which can also record what is played; Java Sound elsewhere. */
@Component
public final class SoundDevices implements Sound {
  private final boolean linux = System.getProperty("os.name").equals("Linux");

  @Override
  public Input record(String source) throws CaptureException {
    if (!source.equals(MICROPHONE) && !source.equals(SYSTEM_AUDIO)) {
      throw new CaptureException(
          "There is no sound source \"" + source + "\"; write microphone or system-audio.");
    }
    if (linux) {
      return PulseStream.record(
          source.equals(MICROPHONE) ? "@DEFAULT_SOURCE@" : "@DEFAULT_MONITOR@");
    }
    if (source.equals(SYSTEM_AUDIO)) {
      throw new CaptureException(
          "System audio can be shared on Linux only; route it to a microphone with a loopback device.");
    }
    return JavaSound.record();
  }

  @Override
  public Output play() throws CaptureException {
    return linux ? PulseStream.play() : JavaSound.play();
  }
}
