package org.casement.platform.windows.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.function.IntSupplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.platform.windows.win32.ComException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopbackInputTest {
  private static final int INVALIDATED = 0x88890004;

  private IntSupplier packetLength = () -> 0;
  private long now;
  private short counter;
  private int openResult;
  private int readResult;
  private boolean outdated;
  private boolean includesOwnSound;
  private int opened;
  private int closed;

  private final class FakePackets implements Packets {
    @Override
    public short[] next() throws ComException {
      ComException.check("GetBuffer", readResult);
      // The period of Windows' timer.
      now += 16;
      short[] samples = new short[packetLength.getAsInt()];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = counter++;
      }
      return samples;
    }

    @Override
    public boolean isOutdated() {
      return outdated;
    }

    @Override
    public boolean includesOwnSound() {
      return includesOwnSound;
    }

    @Override
    public void close() {
      closed++;
    }
  }

  @Test
  void packetsOfAnyLengthComeOutInOrderWithNoGap() throws CaptureException {
    var random = new Random(1);
    packetLength = () -> now % 48 == 0 ? 0 : 2 + 2 * random.nextInt(1_500);
    Sound.Input input = open();
    short expected = 0;
    for (int i = 0; i < 300; i++) {
      short[] chunk = new short[Sound.CHUNK];
      for (int at = 0; at < chunk.length; at++) {
        chunk[at] = expected++;
      }
      assertThat(input.read()).isEqualTo(chunk);
    }
  }

  @Test
  void silenceKeepsTimeAndEndsAPartialChunk() throws CaptureException {
    packetLength = () -> now == 16 ? 4 : 0;
    Sound.Input input = open();
    assertThat(input.read()).hasSize(Sound.CHUNK).startsWith(0, 1, 2, 3, 0, 0);
    for (int i = 0; i < 1_000; i++) {
      assertThat(input.read()).isEqualTo(new short[Sound.CHUNK]);
    }
    assertThat(now - LoopbackInput.GRACE_MILLIS).isBetween(10_000L, 10_040L);
  }

  @Test
  void aStallIsNotMadeUpFor() throws CaptureException {
    Sound.Input input = open();
    now = 3_600_000;
    for (int i = 0; i < 20; i++) {
      input.read();
    }
    assertThat(now).isGreaterThan(3_600_100);
  }

  @Test
  void anotherDeviceIsFollowed() throws CaptureException {
    Sound.Input input = open();
    outdated = true;
    input.read();
    readResult = INVALIDATED;
    input.read();
    input.read();
    input.read();
    input.close();
    assertThat(opened).isEqualTo(3).isEqualTo(closed);
  }

  @Test
  void theUserIsToldOnceIfTheCallCannotBeLeftOut() throws CaptureException {
    assertThat(open().takeWarning()).isEmpty();

    includesOwnSound = true;
    Sound.Input input = open();
    assertThat(input.takeWarning().orElseThrow()).contains("guests who talk hear themselves");
    assertThat(input.takeWarning()).isEmpty();
  }

  @Test
  void theLastDeviceGoingEndsTheTrack() throws CaptureException {
    Sound.Input input = open();
    readResult = INVALIDATED;
    openResult = Wasapi.NO_DEVICE;
    assertThatThrownBy(input::read).hasMessageContaining("no speakers");
    input.close();
    assertThat(closed).isOne();
  }

  @ParameterizedTest
  @CsvSource({"80070490, no speakers", "8889000a, exclusive mode", "88890003, 0x88890003"})
  void aRefusalIsExplained(String result, String advice) {
    openResult = Integer.parseUnsignedInt(result, 16);
    assertThatThrownBy(this::open)
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(advice);
  }

  private Sound.Input open() throws CaptureException {
    return new LoopbackInput(
        () -> {
          ComException.check("Initialize", openResult);
          opened++;
          outdated = false;
          readResult = 0;
          return new FakePackets();
        },
        () -> now);
  }
}
