package org.casement.capture.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.junit.jupiter.api.Test;

class JavaSoundTest {
  private static final short[] SAMPLES = {0x0102, -2};
  private static final byte[] LITTLE_ENDIAN = {2, 1, -2, -1};

  /** Returns a line whose read or write passes the buffer to {@code transfer}. */
  private static <T> T line(Class<T> type, ToIntFunction<ByteBuffer> transfer) {
    return type.cast(
        Proxy.newProxyInstance(
            JavaSoundTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                transfer.applyAsInt(
                    ByteBuffer.wrap(
                        (byte[]) arguments[0], (int) arguments[1], (int) arguments[2]))));
  }

  @Test
  void recordingReadsOneChunkOfLittleEndianSamples() throws CaptureException {
    var input =
        new JavaSound.Recording(
            line(TargetDataLine.class, buffer -> buffer.put(LITTLE_ENDIAN).limit()));

    assertThat(input.read()).isEqualTo(Arrays.copyOf(SAMPLES, Sound.CHUNK));
  }

  @Test
  void aShortReadMeansThatTheMicrophoneIsGone() {
    var input = new JavaSound.Recording(line(TargetDataLine.class, buffer -> buffer.limit() - 4));

    assertThatThrownBy(input::read)
        .isInstanceOf(CaptureException.class)
        .hasMessage("The microphone is gone.");
  }

  @Test
  void playbackWritesLittleEndianSamples() {
    ByteBuffer written = ByteBuffer.allocate(4);

    new JavaSound.Playback(line(SourceDataLine.class, buffer -> written.put(buffer).position()))
        .write(SAMPLES);

    assertThat(written.array()).isEqualTo(LITTLE_ENDIAN);
  }
}
