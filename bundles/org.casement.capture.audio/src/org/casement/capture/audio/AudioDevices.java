package org.casement.capture.audio;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Backend;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceFollower;
import org.casement.capture.audio.device.DeviceNotices;
import org.casement.capture.audio.device.DeviceNotices.Wording;
import org.casement.capture.audio.device.DeviceWatcher;
import org.casement.capture.audio.device.Direction;
import org.casement.capture.audio.device.FollowingInput;
import org.casement.capture.audio.device.FollowingOutput;
import org.casement.capture.audio.javasound.JavaSoundBackend;
import org.casement.capture.audio.pulse.PulseBackend;
import org.casement.concurrent.Threads;
import org.casement.platform.PlatformService;
import org.casement.platform.SystemAudio;
import org.casement.tool.Store;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Provides the computer's audio devices. On Linux it uses PulseAudio or PipeWire, which can also
 * record what is being played; elsewhere it uses Java Sound, and leaves that to the platform.
 */
@Component(service = {Sound.class, AudioDevices.class})
public final class AudioDevices implements Sound {
  final SoundOptions options;
  final DeviceWatcher watcher;
  final Level level;

  /** Dynamic, because a restart of this service would put it ahead of a plug-in's devices. */
  @Reference volatile List<SystemAudio> loopbacks = List.of();

  private final Backend backend;
  private final Clock clock;

  /** Each remote track has a stream of its own, and the user hears of a change once. */
  private final DeviceNotices speakerNotices = new DeviceNotices(Wording.SPEAKER);

  @Activate
  public AudioDevices(@Reference Store store) {
    this(
        store,
        System.getProperty("os.name").equals("Linux") ? new PulseBackend() : new JavaSoundBackend(),
        Clock.SYSTEM,
        Executors.newCachedThreadPool(Threads.factory("casement-sound-devices")));
  }

  AudioDevices(Store store, Backend backend, Clock clock, Executor background) {
    this.backend = backend;
    this.clock = clock;
    options = new SoundOptions(store);
    watcher = new DeviceWatcher(backend, clock, background);
    level = new Level(clock);
  }

  @Deactivate
  void deactivate() {
    backend.close();
  }

  @Override
  public Input record(String source) throws CaptureException {
    return switch (source) {
      case MICROPHONE -> microphone(VoiceProcessor::open);
      case SYSTEM_AUDIO -> systemAudio();
      default ->
          throw new CaptureException(
              "There is no sound source \"" + source + "\"; write microphone or system-audio.");
    };
  }

  @Override
  public Output play() throws CaptureException {
    return new FollowingOutput(
        new DeviceFollower<>(chosen(Direction.SPEAKER, speakerNotices), backend::play).start());
  }

  Input microphone(Microphone.Processors processors) throws CaptureException {
    var microphone = chosen(Direction.MICROPHONE, new DeviceNotices(Wording.MICROPHONE));
    var speaker = chosen(Direction.SPEAKER, new DeviceNotices(Wording.SPEAKER));
    return new Microphone(
        new FollowingInput(new DeviceFollower<>(microphone, backend::record).start()),
        new FollowingInput(new DeviceFollower<>(speaker, backend::recordEchoReference)),
        options::filters,
        processors,
        level);
  }

  /** Programs play on the default speaker, whichever the user has chosen for the call. */
  private Input systemAudio() throws CaptureException {
    SystemAudio loopback = PlatformService.select(loopbacks).orElse(null);
    if (loopback != null) {
      return loopback.record();
    }
    var speaker =
        target(Direction.SPEAKER, Optional::empty, new DeviceNotices(Wording.SYSTEM_AUDIO));
    return new FollowingInput(new DeviceFollower<>(speaker, backend::recordPrograms).start());
  }

  private DeviceFollower.Target chosen(Direction direction, DeviceNotices notices) {
    return target(direction, () -> options.device(direction), notices);
  }

  private DeviceFollower.Target target(
      Direction direction, Supplier<Optional<Device>> choice, DeviceNotices notices) {
    return new DeviceFollower.Target(watcher, direction, choice, notices, clock);
  }
}
