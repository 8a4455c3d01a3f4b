package org.casement.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConsoleStreamsTest {
  private static final int[] CHARACTERS = "a\né█日😀".codePoints().toArray();

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  private static String text(Random random) {
    int[] points = random.ints(200, 0, CHARACTERS.length).map(i -> CHARACTERS[i]).toArray();
    return new String(points, 0, points.length);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void writtenTextSurvivesAnySplitOfItsBytes(int seed) throws IOException {
    var random = new Random(seed);
    String text = text(random);
    byte[] bytes = text.getBytes(UTF_8);
    var shown = new StringBuilder();
    var stream = new DecodingOutputStream(shown::append);

    for (int at = 0, count; at < bytes.length; at += count) {
      count = Math.min(random.nextInt(6), bytes.length - at);
      stream.write(bytes, at, count);
    }

    assertThat(shown).hasToString(text);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void typedTextSurvivesASplitAnywhere(int seed) throws IOException {
    String text = text(new Random(seed));
    int split = text.indexOf("😀") + seed % 2 + 1;
    var pieces = new ArrayDeque<>(List.of(text.substring(0, split), text.substring(split)));
    var stream = new EncodingInputStream(() -> Objects.requireNonNullElse(pieces.poll(), ""));

    assertThat(new String(stream.readAllBytes(), UTF_8)).isEqualTo(text);
  }

  @Test
  void aLineArrivesWithoutWaitingForTheNext() throws IOException {
    var lines = new ArrayDeque<>(List.of("say Grüße\r\n", "quit\r\n"));
    var stream = new EncodingInputStream(lines::remove);

    assertThat(new BufferedReader(new InputStreamReader(stream, UTF_8)).readLine())
        .isEqualTo("say Grüße");
    assertThat(lines).hasSize(1);
  }
}
