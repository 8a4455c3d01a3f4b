package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real native canceller in a simulated room, and prints its figures. */
class EchoCancellationTest {
  private static final int SECONDS = 14;
  private static final int FRAMES = Sound.CHUNK / Sound.CHANNELS;
  private static final double[] SILENCE = new double[SECONDS * Sound.RATE];

  /** From this second on, the person in the room talks too. */
  private static final int BOTH_TALK = 6;

  private static double[] far;
  private static double[] near;

  private final FakeComputer computer = new FakeComputer();
  private final AudioDevices devices = computer.start();

  /** Gives the number of reference chunks that have arrived with a number of the microphone's. */
  private IntUnaryOperator delivered = chunks -> chunks;

  private int firstPlayed;

  @BeforeAll
  static void readSpeech() throws IOException {
    assumeTrue(
        System.getProperty("os.name").equals("Linux") && Files.isDirectory(Speech.FOLDER),
        "These tests need Linux and pocketsphinx-testdata, which releng/test installs.");
    far = Speech.of("librivox", SECONDS);
    near = Speech.of("cards", SECONDS);
  }

  @ParameterizedTest
  @CsvSource({"80, 0.5", "80, 1", "2, 0.5", "250, 0.5"})
  void echoIsAtLeast25DecibelsQuieter(int delayMillis, double gain) throws Exception {
    devices.options.set(Filter.NOISE_SUPPRESSION, false);
    assertEchoIsCancelled(delayMillis + " ms, gain " + gain, echo(far, delayMillis, gain));
  }

  @Test
  void alsoWithNoiseSuppressionAndTwoTalkers() throws Exception {
    double[] both = Speech.sum(far, near);
    double[] echo = echo(both, 80, 0.5);

    assertThat(report("two talkers: less echo", reduction(echo, send(both, echo))))
        .isGreaterThan(25);
  }

  @Test
  void alsoIfTheReferenceComesInBurstsAndAfterItsEcho() throws Exception {
    delivered = chunks -> chunks / 2 * 2;
    assertEchoIsCancelled("late reference", echo(far, 2, 0.5));
  }

  /** Java Sound has no reference while Casement plays nothing. */
  @Test
  void alsoIfTheReferenceStartsLate() throws Exception {
    double[] later = far.clone();
    Arrays.fill(later, 0, BOTH_TALK * Sound.RATE, 0);
    firstPlayed = BOTH_TALK * 100;
    double[] echo = echo(later, 80, 0.5);
    double[] sent = Speech.from(BOTH_TALK, send(later, echo));

    assertThat(report("late start: less echo", reduction(Speech.from(BOTH_TALK, echo), sent)))
        .isGreaterThan(25);
  }

  @Test
  void speechInTheRoomStaysClear() throws Exception {
    double[] sent = send(SILENCE, near);

    assertThat(report("near end: quieter", reduction(near, sent))).isBetween(-1.0, 2.0);
    assertThat(report("near end: likeness", Speech.likeness(near, sent))).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 6, 0.85", "0, 2, 0.95"})
  void speechInTheRoomGetsThroughWhileTheOthersTalk(double gain, double loss, double likeness)
      throws Exception {
    double[] later = near.clone();
    Arrays.fill(later, 0, BOTH_TALK * Sound.RATE, 0);
    double[] sent = Speech.from(BOTH_TALK, send(far, Speech.sum(later, echo(far, 80, gain))));
    double[] said = Speech.from(BOTH_TALK, later);
    String name = "double talk, gain " + gain;

    assertThat(report(name + ": quieter", Speech.decibels(said) - Speech.decibels(sent)))
        .isBetween(-1.0, loss);
    assertThat(report(name + ": likeness", Speech.likeness(said, sent))).isGreaterThan(likeness);
  }

  @Test
  void steadyNoiseIsSuppressed() throws Exception {
    var random = new Random(2);
    double[] noise = Arrays.stream(SILENCE).map(any -> 300 * random.nextGaussian()).toArray();

    assertThat(report("less noise", reduction(noise, send(SILENCE, noise)))).isGreaterThan(9);
  }

  @Test
  void withEchoCancellationOffTheEchoStays() throws Exception {
    devices.options.set(Filter.ECHO_CANCELLATION, false);
    double[] echo = echo(far, 80, 0.5);

    assertThat(reduction(echo, send(far, echo))).isLessThan(5);
  }

  private void assertEchoIsCancelled(String name, double[] echo) throws CaptureException {
    assertThat(report(name + ": less echo", reduction(echo, send(far, echo)))).isGreaterThan(25);
  }

  /** Leaves out the first two seconds, in which the canceller learns the room. */
  private static double reduction(double[] before, double[] after) {
    return Speech.decibels(Speech.from(2, before)) - Speech.decibels(Speech.from(2, after));
  }

  /** The direct sound, and 40 reflections that die away within 100 ms. */
  private static double[] echo(double[] played, int delayMillis, double gain) {
    var random = new Random(1);
    double[] echo = new double[played.length];
    for (int path = 0; path <= 40; path++) {
      double millis = path == 0 ? 0 : 1 + 99 * random.nextDouble();
      double weight = gain * (path == 0 ? 1 : 0.3 * random.nextGaussian() * Math.exp(-millis / 20));
      int delay = (int) ((delayMillis + millis) * Sound.RATE / 1000);
      for (int i = delay; i < echo.length; i++) {
        echo[i] += weight * played[i - delay];
      }
    }
    return echo;
  }

  /** Returns what guests get, if the speaker plays one sound and the microphone hears another. */
  private double[] send(double[] played, double[] heard) throws CaptureException {
    var hiss = new Random(3);
    double[] noisy = Arrays.stream(heard).map(each -> each + 3 * hiss.nextGaussian()).toArray();
    int[] chunks = {0, firstPlayed};
    computer.microphone = () -> chunk(noisy, chunks[0]++);
    computer.echoReference =
        () -> chunks[1] < delivered.applyAsInt(chunks[0]) ? chunk(played, chunks[1]++) : null;
    double[] sent = new double[heard.length];
    try (Sound.Input microphone = devices.record(Sound.MICROPHONE)) {
      for (int at = 0; at < sent.length; at += FRAMES) {
        short[] chunk = microphone.read();
        for (int i = 0; i < FRAMES; i++) {
          sent[at + i] = chunk[i * Sound.CHANNELS];
        }
      }
      assertThat(microphone.takeWarning()).isEmpty();
      assertThat(computer.opened).isEqualTo(computer.open.size());
    }
    assertThat(computer.open).isEmpty();
    return sent;
  }

  private static short[] chunk(double[] sound, int number) {
    short[] chunk = new short[Sound.CHUNK];
    for (int i = 0; i < chunk.length; i++) {
      chunk[i] = (short) Math.round(sound[number * FRAMES + i / Sound.CHANNELS]);
    }
    return chunk;
  }

  private static double report(String name, double figure) {
    System.out.printf("%s %.2f%n", name, figure);
    return figure;
  }
}
