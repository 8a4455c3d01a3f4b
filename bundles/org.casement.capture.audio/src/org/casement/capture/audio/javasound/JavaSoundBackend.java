package org.casement.capture.audio.javasound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Backend;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceList;
import org.casement.capture.audio.device.Direction;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Recording;
import org.casement.capture.audio.device.Samples;
import org.casement.concurrent.Threads;

/** The devices of Java Sound, which knows them by their names alone. */
public final class JavaSoundBackend implements Backend {
  private static final AudioFormat FORMAT =
      new AudioFormat(Sound.RATE, Short.SIZE, Sound.CHANNELS, true, false);

  /** All of this is delay. */
  private static final int PLAYBACK_BYTES = 6 * Samples.CHUNK_BYTES;

  /** This is only a reserve, because a recording is read as it arrives. */
  private static final int RECORDING_BYTES = 20 * Samples.CHUNK_BYTES;

  /** Inputs that record what the computer plays, as Windows and the common drivers name them. */
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "stereo ?mix|mixage st|mezcla est|立体声混音|what u hear|wave out|loopback|monitor of"
              + "|blackhole|soundflower|cable output",
          Pattern.CASE_INSENSITIVE);

  private final Map<String, PlaybackMixer> mixers = new ConcurrentHashMap<>();

  /**
   * The first device of each kind is an alias of the system's default. Which device that is stays
   * unknown, so there is no default microphone once only loopback inputs could be behind it.
   */
  static DeviceList listOf(Direction direction, List<String> names) {
    List<Device> devices = new ArrayList<>();
    names.stream().distinct().forEach(name -> devices.add(new Device(name, name)));
    boolean onlyLoopback =
        direction == Direction.MICROPHONE
            && names.size() > 1
            && names.stream().skip(1).allMatch(LOOPBACK.asPredicate());
    return new DeviceList(devices, names.isEmpty() || onlyLoopback ? "" : names.get(0));
  }

  @Override
  public Map<Direction, DeviceList> list() {
    return Map.of(
        Direction.MICROPHONE, listOf(Direction.MICROPHONE, names(TargetDataLine.class)),
        Direction.SPEAKER, listOf(Direction.SPEAKER, names(SourceDataLine.class)));
  }

  @Override
  public Recording record(Device microphone) throws CaptureException {
    try {
      TargetDataLine line =
          AudioSystem.getTargetDataLine(FORMAT, find(TargetDataLine.class, microphone));
      line.open(FORMAT, RECORDING_BYTES);
      line.start();
      return new LineRecording(line, Clock.SYSTEM);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new CaptureException(
          "No microphone can be opened; plug one in, and allow Casement to use it.", e);
    }
  }

  @Override
  public Playback play(Device speaker) throws CaptureException {
    return mixerOf(speaker).play();
  }

  /** Java Sound cannot record a speaker, so this has only what Casement plays. */
  @Override
  public Recording recordEchoReference(Device speaker) {
    return mixerOf(speaker).record();
  }

  @Override
  public Recording recordPrograms(Device speaker) throws CaptureException {
    throw new CaptureException(
        "System audio can be shared on Linux and Windows only; route it to a microphone with a loopback device.");
  }

  private PlaybackMixer mixerOf(Device speaker) {
    return mixers.computeIfAbsent(
        speaker.id(),
        id ->
            new PlaybackMixer(
                () -> openLine(speaker), task -> Threads.start("casement-mixer", task)));
  }

  private static Playback openLine(Device speaker) throws CaptureException {
    try {
      SourceDataLine line =
          AudioSystem.getSourceDataLine(FORMAT, find(SourceDataLine.class, speaker));
      line.open(FORMAT, PLAYBACK_BYTES);
      line.start();
      return new LinePlayback(line);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new CaptureException("No speaker can be opened; check the system's sound settings.", e);
    }
  }

  private static Mixer.Info find(Class<? extends Line> kind, Device device)
      throws LineUnavailableException {
    return offering(kind).stream()
        .filter(info -> info.getName().equals(device.id()))
        .findFirst()
        .orElseThrow(LineUnavailableException::new);
  }

  private static List<String> names(Class<? extends Line> kind) {
    return offering(kind).stream().map(Mixer.Info::getName).toList();
  }

  private static List<Mixer.Info> offering(Class<? extends Line> kind) {
    return Arrays.stream(AudioSystem.getMixerInfo()).filter(info -> offers(info, kind)).toList();
  }

  private static boolean offers(Mixer.Info info, Class<? extends Line> kind) {
    try {
      return AudioSystem.getMixer(info).isLineSupported(new Line.Info(kind));
    } catch (IllegalArgumentException unplugged) {
      return false;
    }
  }
}
