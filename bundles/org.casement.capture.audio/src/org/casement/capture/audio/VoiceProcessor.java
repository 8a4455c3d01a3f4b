package org.casement.capture.audio;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Samples;

/**
 * WebRTC's echo canceller and noise suppressor, on one channel. The native code checks no lengths,
 * so it gets exactly 10 ms. One thread at a time uses it.
 */
final class VoiceProcessor implements AutoCloseable {
  private static final int FRAMES = Sound.CHUNK / Sound.CHANNELS;

  private final AudioProcessing processing = new AudioProcessing();
  private final AudioProcessingStreamConfig mono = new AudioProcessingStreamConfig(Sound.RATE, 1);
  private final byte[] result = new byte[FRAMES * Short.BYTES];

  private VoiceProcessor(Set<Filter> filters) {
    var config = new AudioProcessingConfig();
    config.highPassFilter.enabled = true;
    config.echoCanceller.enabled = filters.contains(Filter.ECHO_CANCELLATION);
    config.noiseSuppression.enabled = filters.contains(Filter.NOISE_SUPPRESSION);
    config.noiseSuppression.level = AudioProcessingConfig.NoiseSuppression.Level.MODERATE;
    processing.applyConfig(config);
  }

  static VoiceProcessor open(Set<Filter> filters) throws CaptureException {
    try {
      // webrtc-java's loader has no lock, and two threads would load two copies. The transport
      // loads it through this class too, and the JVM initialises a class once.
      Class.forName("dev.onvoid.webrtc.media.audio.AudioDeviceModuleBase");
      return new VoiceProcessor(filters);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new CaptureException(
          "The microphone has no echo cancellation or noise suppression, because WebRTC's native"
              + " library could not be loaded; use headphones.",
          e);
    }
  }

  /** Takes a chunk that the speaker plays. It must come before its echo. */
  void played(short[] chunk) {
    processing.processReverseStream(toMono(chunk), mono, mono, result);
  }

  /** Takes a chunk from the microphone, and returns it cleaned, the same on both channels. */
  short[] clean(short[] chunk) {
    if (processing.processStream(toMono(chunk), mono, mono, result) != 0) {
      return chunk;
    }
    short[] voice = Samples.fromBytes(result);
    short[] stereo = new short[Sound.CHUNK];
    for (int i = 0; i < stereo.length; i++) {
      stereo[i] = voice[i / Sound.CHANNELS];
    }
    return stereo;
  }

  @Override
  public void close() {
    processing.dispose();
  }

  private static byte[] toMono(short[] chunk) {
    short[] frames = new short[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      frames[i] = (short) ((chunk[2 * i] + chunk[2 * i + 1]) / 2);
    }
    return Samples.toBytes(frames);
  }
}
