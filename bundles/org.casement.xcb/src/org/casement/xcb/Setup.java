package org.casement.xcb;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the X server tells a new connection about its screens and their pixels. */
public final class Setup {
  /**
   * A window's kind of pixel, and how the server lays such pixels out in an image.
   *
   * @param hasPalette whether a pixel is an index into a colour map; the masks then mean nothing
   * @param rowBits each row is padded to a multiple of this
   */
  public record Visual(
      int depth,
      boolean hasPalette,
      int redMask,
      int greenMask,
      int blueMask,
      int bitsPerPixel,
      int rowBits,
      ByteOrder order) {}

  /** This class of visual and the next, DirectColor, keep the three channels apart. */
  private static final int TRUE_COLOR = 4;

  private final List<Integer> roots = new ArrayList<>();
  private final Map<Integer, Visual> visuals = new HashMap<>();

  static Setup of(Pointer connection) {
    Pointer block = Core.xcb_get_setup(connection);
    int length = 8 + 4 * Short.toUnsignedInt(block.getShort(6));
    return new Setup(ByteBuffer.wrap(block.getByteArray(0, length)).order(ByteOrder.nativeOrder()));
  }

  /** Walks the block: vendor, pixmap formats, then screens with their depths and visuals. */
  private Setup(ByteBuffer block) {
    ByteOrder order = block.get(30) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int at = 40 + (block.getChar(24) + 3 & ~3);
    int[] formatOfDepth = new int[256];
    for (int formats = block.get(29) & 0xff; formats > 0; formats--, at += 8) {
      formatOfDepth[block.get(at) & 0xff] = at;
    }
    for (int screens = block.get(28) & 0xff; screens > 0; screens--) {
      roots.add(block.getInt(at));
      int depths = block.get(at + 39) & 0xff;
      for (at += 40; depths > 0; depths--) {
        int depth = block.get(at) & 0xff;
        int format = formatOfDepth[depth];
        int count = block.getChar(at + 2);
        for (at += 8; count > 0; count--, at += 24) {
          visuals.put(
              block.getInt(at),
              new Visual(
                  depth,
                  block.get(at + 4) < TRUE_COLOR,
                  block.getInt(at + 8),
                  block.getInt(at + 12),
                  block.getInt(at + 16),
                  block.get(format + 1),
                  block.get(format + 2),
                  order));
        }
      }
    }
  }

  int root(int screen) {
    return roots.get(screen);
  }

  public Optional<Visual> visual(int id) {
    return Optional.ofNullable(visuals.get(id));
  }
}
