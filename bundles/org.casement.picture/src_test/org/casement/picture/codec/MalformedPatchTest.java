package org.casement.picture.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import com.github.luben.zstd.Zstd;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MalformedPatchTest {
  static Stream<Named<byte[]>> malformed() {
    var small = new Rect(0, 0, 2, 1);
    return Stream.of(
        named("an endless record", new byte[] {WireFormat.PATCH, 127, -1, -1, -1}),
        named("a negative length", new byte[] {WireFormat.PATCH, -1, -1, -1, -1}),
        named("a giant picture", size(16_000, 16_000)),
        named("a patch past the edge", patch(new Rect(999, 0, 2, 1), 6)),
        named("a patch of too many pixels", patch(new Rect(0, 0, 1000, 1000), 3)),
        named("a patch that inflates to 64 MB", patch(small, 64 << 20)),
        named("a patch that is too short", patch(small, 5)),
        named("a cache of 250 MB", shorts(WireFormat.HISTORY, 60_000)),
        named("a copy past the last column", shorts(WireFormat.KEEP, 15 << 8 | 1, 0, 1, 0)),
        named("a copy below the picture", shorts(WireFormat.RECALL, 0, 999, 2, 2)),
        named("a copy older than the cache", shorts(WireFormat.RECALL, 0, 0, 1, 101)),
        named("a copy past the cache's end", shorts(WireFormat.RECALL, 0, 0, 3, 2)),
        named("modelled pixels past the edge", modelled(new Rect(999, 0, 2, 1))),
        named("too many modelled pixels", modelled(new Rect(0, 0, 1000, 300))),
        named("a JPEG image that is too large for its rectangle", jpegClaiming(8, 8)),
        named("a JPEG image that is too small for its rectangle", jpegClaiming(900, 900)),
        named(
            "a move from outside",
            WireFormat.putShorts(WireFormat.record(WireFormat.MOVE, 12), 0, 0, 9, 9, 1, 0)
                .array()));
  }

  @ParameterizedTest
  @MethodSource("malformed")
  void isRefusedWithoutALargeAllocation(byte[] message) throws Exception {
    PictureDecoder decoder = decoder();
    long before = allocated();

    assertThatThrownBy(() -> decoder.receive(message))
        .isInstanceOf(MalformedPictureException.class);
    assertThat(allocated() - before).isLessThan(8 << 20);
  }

  @Test
  void aDamagedPatchIsAppliedOrRefusedAndNothingElse() throws Exception {
    var random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      byte[] message = patch(new Rect(3, 4, 50, 20), 3000);
      message[WireFormat.HEADER_BYTES + random.nextInt(message.length - WireFormat.HEADER_BYTES)] =
          (byte) random.nextInt();
      try {
        decoder().receive(message);
      } catch (MalformedPictureException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(250, 499);
  }

  @Test
  void damagedRecordsOfAHistoryAreAppliedOrRefusedAndNothingElse() throws Exception {
    Path root = Path.of(System.getProperty("casement.root"));
    byte[] recorded = Files.readAllBytes(root.resolve("releng/fixtures/history/picture.bin"));
    var random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] message = recorded.clone();
      message[20 + random.nextInt(message.length - 20)] = (byte) random.nextInt();
      try {
        new PictureDecoder(update -> {}).receive(message);
      } catch (MalformedPictureException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 299);
  }

  private static byte[] shorts(byte type, int... values) {
    return WireFormat.putShorts(WireFormat.record(type, values.length * 2), values).array();
  }

  private static byte[] modelled(Rect rect) {
    var picture = new Frame(1001, 300, new int[1001 * 300]);
    return new ModelledPatches().encode(picture, List.of(new ModelledPatches.Block(rect, rect)));
  }

  private static byte[] jpegClaiming(int width, int height) {
    var picture = new Frame(200, 200, new int[200 * 200]);
    byte[] record = new JpegPatches().encode(picture, List.of(picture.bounds()), 20);
    ByteBuffer rect = ByteBuffer.wrap(record).position(WireFormat.HEADER_BYTES + 2);
    return WireFormat.putRect(rect, new Rect(0, 0, width, height)).array();
  }

  private static PictureDecoder decoder() throws Exception {
    var decoder = new PictureDecoder(update -> {});
    decoder.receive(size(1000, 1000));
    decoder.receive(shorts(WireFormat.HISTORY, 100));
    return decoder;
  }

  private static byte[] size(int width, int height) {
    return WireFormat.putShorts(WireFormat.record(WireFormat.SIZE, 5), width, height).array();
  }

  private static byte[] patch(Rect rect, int rawLength) {
    byte[] data = Zstd.compress(new byte[rawLength]);
    ByteBuffer out =
        WireFormat.record(WireFormat.PATCH, 19 + data.length).put(new byte[9]).putShort((short) 1);
    return WireFormat.putRect(out, rect).put(data).array();
  }

  private static long allocated() throws Exception {
    Object threads = ManagementFactory.getThreadMXBean();
    return (long)
        Class.forName("com.sun.management.ThreadMXBean")
            .getMethod("getCurrentThreadAllocatedBytes")
            .invoke(threads);
  }
}
