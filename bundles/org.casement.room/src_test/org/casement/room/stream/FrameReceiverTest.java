package org.casement.room.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.casement.room.protocol.StreamFrames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameReceiverTest implements Path {
  private final FrameReceiver receiver = new FrameReceiver();
  private final List<byte[]> acknowledgements = new ArrayList<>();

  @Override
  public void send(byte[] frame) {
    acknowledgements.add(frame);
  }

  @Override
  public void probe(byte[] probe) {}

  private boolean receive(int kind, long position, int length) {
    ByteBuffer frame = ByteBuffer.allocate(StreamFrames.HEADER_BYTES + length);
    return receiver.receive(this, frame.put((byte) kind).putLong(position).array());
  }

  /** Each frame is its kind, its position and its length. Only the last may be refused. */
  @ParameterizedTest
  @CsvSource({
    "0 5 5;1 10 0;0 0 5, true, true",
    "1 0 0, true, true",
    "0 0 0;0 0 5;9 0 7;0 0 0, true, false",
    "0 0 5;0 0 5, false, false",
    "0 5 5;0 5 5, false, false",
    "0 3 5;0 0 5, false, false",
    "0 -1 5, false, false",
    "1 -1 0, false, false",
    "1 4 0;0 0 5, false, false",
    "1 4 0;1 5 0, false, false"
  })
  void takesOnlyFramesThatFitTogether(String frames, boolean isValid, boolean isComplete) {
    boolean accepted = true;
    for (String frame : frames.split(";", 0)) {
      assertThat(accepted).isTrue();
      String[] words = frame.split(" ", 0);
      accepted =
          receive(Integer.parseInt(words[0]), Long.parseLong(words[1]), Integer.parseInt(words[2]));
    }
    assertThat(accepted).isEqualTo(isValid);
    assertThat(receiver.isComplete()).isEqualTo(isComplete);
  }

  @Test
  void refusesASenderThatIgnoresItsWindowWithTinyFrames() {
    int frames = 0;
    while (receive(0, 1 + 2L * frames, 1)) {
      frames++;
    }
    assertThat(frames).isEqualTo(FrameReceiver.MAX_BUFFERED_BYTES / FrameSender.MIN_FRAME_BYTES);
    assertThat(acknowledgements)
        .hasSize(FrameReceiver.HOLD_BACK_BYTES / FrameSender.MIN_FRAME_BYTES);
  }

  @Test
  void countsBeyondFourGigabytes() {
    ByteBuffer frame = ByteBuffer.allocate(StreamFrames.HEADER_BYTES + (1 << 20));
    byte[] into = new byte[1 << 20];
    long position = 0;
    for (; position < 4_400_000_000L; position += receiver.read(into, 0, into.length)) {
      assertThat(receiver.receive(this, frame.putLong(1, position).array())).isTrue();
    }
    assertThat(receive(1, position, 0)).isTrue();
    assertThat(receiver.read(into, 0, 1)).isEqualTo(-1);
  }
}
