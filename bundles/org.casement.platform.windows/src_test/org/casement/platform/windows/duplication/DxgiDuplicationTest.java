package org.casement.platform.windows.duplication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.casement.platform.windows.duplication.FakeCom.write;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The slots and layouts are those of dxgi1_2.h and d3d11.h. The monitor is upside down. */
class DxgiDuplicationTest {
  private final FakeCom device = new FakeCom();
  private final FakeCom context = new FakeCom();
  private final FakeCom staging = new FakeCom();
  private final FakeCom surface = new FakeCom();
  private final FakeCom output = new FakeCom();

  /** Three pixels by two, in rows of four. */
  private final Memory pixels = new Memory(32);

  private Duplication duplication;
  private int acquireResult;
  private int presentTime = 1;
  private int metadataBytes = 40;
  private int format = 87;
  private int heldFrames;
  private int maps;

  @BeforeEach
  void start() throws ComException {
    pixels.clear();
    device.on(5, (self, description, data, result, d, e) -> staging.handOut(result));
    device.on(40, (self, result, b, c, d, e) -> context.handOut(result));
    surface.on(10, (self, description, b, c, d, e) -> write(description, 3, 2, 1, 1, format));
    context.on(
        47,
        (self, to, from, c, d, e) ->
            staging.isAt(to) && surface.isAt(from)
                ? write(Pointer.nativeValue(pixels), 1, 2, 3, 0, 4, 5, 6, 0)
                : 0);
    context.on(
        14,
        (self, texture, part, mode, flags, mapped) -> {
          maps++;
          new Pointer(mapped).setPointer(0, pixels);
          return write(mapped + 8, 16, 32);
        });
    context.on(15, (self, a, b, c, d, e) -> maps--);
    output.on(
        8,
        (self, timeout, info, result, d, e) -> {
          if (acquireResult != 0) {
            return acquireResult;
          }
          heldFrames++;
          write(info, presentTime, 0, 9, 0, 1, 0, 0, 0, 0, 0, metadataBytes, 0);
          return surface.handOut(result);
        });
    output.on(9, (self, size, rects, used, d, e) -> write(rects, 0, 0, 1, 1) | write(used, 16));
    output.on(
        10, (self, size, moves, used, d, e) -> write(moves, 0, 0, 1, 1, 3, 2) | write(used, 24));
    output.on(14, (self, a, b, c, d, e) -> --heldFrames);
    try (ComObject owner = device.reference()) {
      duplication =
          new DxgiDuplication(
              output.reference(), new StagingTexture(owner, 3, 2), new Rotation(2, 3, 2));
    }
  }

  @AfterEach
  void everythingIsReleased() {
    duplication.close();
    assertThat(List.of(device, context, staging, surface, output))
        .map(object -> object.references)
        .containsOnly(0);
    assertThat(List.of(heldFrames, maps)).containsOnly(0);
  }

  @Test
  void aFrameGivesItsMovedAndDirtyPartsAndItsPixelsUpright() throws ComException {
    assertThat(duplication.acquire()).containsExactly(new Rect(0, 0, 2, 1), new Rect(2, 1, 1, 1));
    int[] row = new int[3];
    duplication.read(rows -> rows.read(0, 0, 3, row));
    assertThat(row).containsExactly(6, 5, 4);
  }

  @Test
  void aFrameWithNoRectanglesHasChangedEverywhere() throws ComException {
    metadataBytes = 0;
    assertThat(duplication.acquire()).containsExactly(new Rect(0, 0, 3, 2));
  }

  @Test
  void neitherThePointerNorATimeoutIsAChange() throws ComException {
    presentTime = 0;
    assertThat(duplication.acquire()).isEmpty();
    acquireResult = 0x887A0027;
    assertThat(duplication.acquire()).isEmpty();
  }

  @Test
  void lostAccessIsAFailure() {
    acquireResult = 0x887A0026;
    assertThatThrownBy(duplication::acquire).hasMessage("AcquireNextFrame gave 0x887A0026");
  }

  @Test
  void aSurfaceOfFloatsIsRefused() {
    format = 10;
    assertThatThrownBy(duplication::acquire).hasMessageContaining("another size or format");
  }
}
