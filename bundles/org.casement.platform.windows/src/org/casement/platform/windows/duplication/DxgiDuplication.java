package org.casement.platform.windows.duplication;

import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;
import org.casement.screens.FrameBuffer.Rows;

/** Wraps an IDXGIOutputDuplication. */
final class DxgiDuplication implements Duplication {
  private static final Method ACQUIRE = new Method("AcquireNextFrame", 8);
  private static final Method DIRTY_RECTS = new Method("GetFrameDirtyRects", 9);
  private static final Method MOVE_RECTS = new Method("GetFrameMoveRects", 10);
  private static final Method RELEASE_FRAME = new Method("ReleaseFrame", 14);

  // DXGI_OUTDUPL_FRAME_INFO in 32-bit words. It starts with the 64 bits of LastPresentTime.
  private static final int INFO_WORDS = 12;
  private static final int METADATA_BYTES_AT = 10;

  private static final int RECT_WORDS = 4;

  /** A move is its source point, and then its destination. */
  private static final int MOVE_WORDS = 6;

  private static final int WAIT_TIMEOUT = 0x887A0027;

  private final ComObject duplication;
  private final StagingTexture staging;
  private final Rotation rotation;

  DxgiDuplication(ComObject duplication, StagingTexture staging, Rotation rotation) {
    this.duplication = duplication;
    this.staging = staging;
    this.rotation = rotation;
  }

  @Override
  public List<Rect> acquire() throws ComException {
    int[] info = new int[INFO_WORDS];
    var resource = new PointerByReference();
    int result = duplication.invoke(ACQUIRE, 0, info, resource);
    if (result == WAIT_TIMEOUT) {
      return List.of();
    }
    ComException.check(ACQUIRE.name(), result);
    try (var surface = new ComObject(resource.getValue())) {
      if (info[0] == 0 && info[1] == 0) {
        // Only the pointer has changed.
        return List.of();
      }
      staging.copyFrom(surface);
      return changes(info[METADATA_BYTES_AT]).stream().map(rotation::upright).toList();
    } finally {
      // If this fails, so does the next acquisition.
      duplication.invoke(RELEASE_FRAME);
    }
  }

  @Override
  public void read(Consumer<Rows> reader) throws ComException {
    staging.read((pixels, stride) -> reader.accept(rotation.upright(pixels, stride)));
  }

  @Override
  public void close() {
    duplication.close();
    staging.close();
  }

  /** Reads a RECT. */
  static Rect rectAt(int[] words, int at) {
    return Rect.between(words[at], words[at + 1], words[at + 2], words[at + 3]);
  }

  /** Reads the RECT with which each item of an array ends. */
  private static List<Rect> rectsIn(int[] words, int bytes, int itemWords) {
    List<Rect> rects = new ArrayList<>();
    for (int end = itemWords; end <= bytes / Integer.BYTES; end += itemWords) {
      rects.add(rectAt(words, end - RECT_WORDS));
    }
    return rects;
  }

  private List<Rect> changes(int metadataBytes) throws ComException {
    if (metadataBytes == 0) {
      return List.of(new Rect(0, 0, rotation.width(), rotation.height()));
    }
    int[] words = new int[metadataBytes / Integer.BYTES];
    int[] used = {0};
    duplication.call(MOVE_RECTS, metadataBytes, words, used);
    List<Rect> changes = rectsIn(words, used[0], MOVE_WORDS);
    duplication.call(DIRTY_RECTS, metadataBytes, words, used);
    changes.addAll(rectsIn(words, used[0], RECT_WORDS));
    return changes;
  }
}
