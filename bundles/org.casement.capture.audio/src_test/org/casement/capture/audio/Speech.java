package org.casement.capture.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Samples;

/** Recorded speech from Debian's pocketsphinx-testdata, and measures of it, in mono at 48 kHz. */
final class Speech {
  static final Path FOLDER = Path.of("/usr/share/pocketsphinx/test/data");

  private static final int WAV_HEADER = 44;
  private static final int UPSAMPLING = 3;
  private static final int FRAME = Sound.RATE / 50;

  private Speech() {}

  /** Joins and repeats the files of one talker, at an RMS level of -26 dBFS. */
  static double[] of(String talker, int seconds) throws IOException {
    var all = DoubleStream.builder();
    try (Stream<Path> files = Files.list(FOLDER.resolve(talker))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".wav")).sorted().toList()) {
        byte[] bytes = Files.readAllBytes(file);
        for (short sample :
            Samples.fromBytes(Arrays.copyOfRange(bytes, WAV_HEADER, bytes.length))) {
          all.add(sample);
        }
      }
    }
    double[] low = all.build().toArray();
    double[] speech = new double[seconds * Sound.RATE];
    for (int i = 0; i < speech.length; i++) {
      double from = low[i / UPSAMPLING % low.length];
      double to = low[(i / UPSAMPLING + 1) % low.length];
      speech[i] = from + (to - from) * (i % UPSAMPLING) / UPSAMPLING;
    }
    double gain = Math.pow(10, (-26 - decibels(speech)) / 20);
    return Arrays.stream(speech).map(sample -> sample * gain).toArray();
  }

  static double decibels(double[] sound) {
    double power = Arrays.stream(sound).map(sample -> sample * sample).average().orElseThrow();
    return 10 * Math.log10(power / 32_768 / 32_768);
  }

  static double[] from(int second, double[] sound) {
    return Arrays.copyOfRange(sound, second * Sound.RATE, sound.length);
  }

  static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }

  /**
   * Returns how well the loudness in five octaves follows the original's, from 0 to 1, at the best
   * delay. Intelligibility depends on that, and the processor's filters do not keep the waveform.
   */
  static double likeness(double[] original, double[] processed) {
    double[] best = new double[12];
    for (int hertz = 250; hertz <= 4_000; hertz *= 2) {
      double[] expected = envelope(bandPass(original, hertz), 0);
      double[] band = bandPass(processed, hertz);
      for (int step = 0; step < best.length; step++) {
        best[step] += correlation(expected, envelope(band, step * Sound.RATE / 200)) / 5;
      }
    }
    return Arrays.stream(best).max().orElseThrow();
  }

  private static double[] bandPass(double[] sound, int hertz) {
    double angle = 2 * Math.PI * hertz / Sound.RATE;
    double alpha = Math.sin(angle) / 3;
    double feedback = 2 * Math.cos(angle);
    double[] band = new double[sound.length];
    for (int i = 2; i < band.length; i++) {
      band[i] =
          (alpha * (sound[i] - sound[i - 2]) + feedback * band[i - 1] - (1 - alpha) * band[i - 2])
              / (1 + alpha);
    }
    return band;
  }

  private static double[] envelope(double[] sound, int delay) {
    double[] levels = new double[sound.length / FRAME - 5];
    for (int i = 0; i < levels.length * FRAME; i++) {
      levels[i / FRAME] += sound[i + delay] * sound[i + delay];
    }
    return Arrays.stream(levels).map(Math::sqrt).toArray();
  }

  private static double correlation(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElseThrow();
    double meanB = Arrays.stream(b).average().orElseThrow();
    double both = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int i = 0; i < a.length; i++) {
      both += (a[i] - meanA) * (b[i] - meanB);
      squaresA += (a[i] - meanA) * (a[i] - meanA);
      squaresB += (b[i] - meanB) * (b[i] - meanB);
    }
    return both / Math.sqrt(squaresA * squaresB);
  }
}
