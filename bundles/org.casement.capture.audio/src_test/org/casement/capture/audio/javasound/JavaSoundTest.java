package org.casement.capture.audio.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.Direction;
import org.casement.capture.audio.device.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaSoundTest {
  private static final short[] SAMPLES = {0x0102, -2};
  private static final byte[] LITTLE_ENDIAN = {2, 1, -2, -1};

  private int available = Samples.CHUNK_BYTES;

  /** Returns a line whose read or write passes the buffer to {@code transfer}. */
  private <T> T line(Class<T> type, ToIntFunction<ByteBuffer> transfer) {
    return type.cast(
        Proxy.newProxyInstance(
            JavaSoundTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals("available")
                    ? available
                    : transfer.applyAsInt(
                        ByteBuffer.wrap(
                            (byte[]) arguments[0], (int) arguments[1], (int) arguments[2]))));
  }

  private LineRecording recording(ToIntFunction<ByteBuffer> transfer) {
    return new LineRecording(line(TargetDataLine.class, transfer), Clock.SYSTEM);
  }

  @Test
  void recordingReadsOneChunkOfLittleEndianSamplesOnceItIsThere() throws CaptureException {
    var input = recording(buffer -> buffer.put(LITTLE_ENDIAN).limit());

    assertThat(input.poll(0)).isEqualTo(Arrays.copyOf(SAMPLES, Sound.CHUNK));
    available--;
    assertThat(input.poll(0)).isNull();
  }

  @Test
  void aShortReadMeansThatTheMicrophoneIsGone() {
    assertThatThrownBy(() -> recording(buffer -> buffer.limit() - 4).poll(0))
        .isInstanceOf(CaptureException.class)
        .hasMessage("The microphone is gone.");
  }

  @Test
  void playbackWritesLittleEndianSamples() throws CaptureException {
    ByteBuffer written = ByteBuffer.allocate(4);

    new LinePlayback(line(SourceDataLine.class, buffer -> written.put(buffer).position()))
        .write(SAMPLES);

    assertThat(written.array()).isEqualTo(LITTLE_ENDIAN);
  }

  @Test
  void aShortWriteMeansThatTheSpeakerIsGone() {
    assertThatThrownBy(() -> new LinePlayback(line(SourceDataLine.class, any -> 0)).write(SAMPLES))
        .hasMessage("The speaker is gone.");
  }

  @ParameterizedTest
  @CsvSource({
    "Primary;Microphone (USB);Stereo Mix (Realtek), Primary",
    "Primary;Stereo Mix (Realtek), ''",
    "Default Audio Device;BlackHole 2ch, ''",
    "Default Audio Device, Default Audio Device"
  })
  void thereIsNoDefaultMicrophoneIfItCanOnlyBeALoopback(String names, String defaultId) {
    var list = JavaSoundBackend.listOf(Direction.MICROPHONE, List.of(names.split(";")));

    assertThat(list.defaultId()).isEqualTo(defaultId);
    assertThat(list.devices()).map(Device::name).containsExactly(names.split(";"));
  }

  @Test
  void systemAudioIsRefusedWithAdvice() {
    assertThatThrownBy(() -> new JavaSoundBackend().recordPrograms(new Device("any", "Any")))
        .hasMessageContaining("on Linux and Windows only");
  }
}
