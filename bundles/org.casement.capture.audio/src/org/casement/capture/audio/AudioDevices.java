package org.casement.capture.audio;

import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.platform.PlatformService;
import org.casement.platform.SystemAudio;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Provides the computer's audio devices. On Linux it uses PulseAudio or PipeWire, which can also
 * record what is being played; elsewhere it uses Java Sound, and leaves that to the platform.
 */
@Component
public final class AudioDevices implements Sound {
  private final boolean linux;

  /** Dynamic, because a restart of this service would put it ahead of a plug-in's devices. */
  @Reference volatile List<SystemAudio> loopbacks = List.of();

  public AudioDevices() {
    this(System.getProperty("os.name").equals("Linux"));
  }

  AudioDevices(boolean linux) {
    this.linux = linux;
  }

  @Override
  public Input record(String source) throws CaptureException {
    if (!source.equals(MICROPHONE) && !source.equals(SYSTEM_AUDIO)) {
      throw new CaptureException(
          "There is no sound source \"" + source + "\"; write microphone or system-audio.");
    }
    SystemAudio loopback = PlatformService.select(loopbacks).orElse(null);
    if (source.equals(SYSTEM_AUDIO) && loopback != null) {
      return loopback.record();
    }
    if (linux) {
      return PulseStream.record(
          source.equals(MICROPHONE) ? "@DEFAULT_SOURCE@" : "@DEFAULT_MONITOR@");
    }
    if (source.equals(SYSTEM_AUDIO)) {
      throw new CaptureException(
          "System audio can be shared on Linux and Windows only; route it to a microphone with a loopback device.");
    }
    return JavaSound.record();
  }

  @Override
  public Output play() throws CaptureException {
    return linux ? PulseStream.play() : JavaSound.play();
  }
}
