package org.casement.picture.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Writes or reads records of rectangles whose pixels are coded with a {@link PixelModel}. The model
 * learns from each record, so the reader must get every record that the writer makes, in order.
 */
public final class ModelledPatches {
  /** The most pixels around a rectangle that help to predict its own. */
  public static final int TOP = PixelModel.TOP;

  public static final int SIDE = PixelModel.SIDE;
  public static final int MAX_PIXELS = 1 << 18;

  /**
   * A rectangle to code.
   *
   * @param known the rectangle with those of the pixels above and beside it that the viewer already
   *     has exactly: up to {@link #TOP} rows, and {@link #SIDE} columns or none on each side
   */
  public record Block(Rect rect, Rect known) {}

  private static final int FIELDS = 4;
  private static final int FLAGS = 2 * FIELDS * RangeCoder.NUMBER_CONTEXTS;

  private final PixelModel model = new PixelModel();
  private final int[] contexts = new int[FLAGS + 64];
  private int[] padded = new int[0];
  private Rect previous = Rect.EMPTY;

  /** The blocks may have {@link #MAX_PIXELS} pixels in all. */
  public byte[] encode(Frame picture, List<Block> blocks) {
    RangeCoder coder = RangeCoder.encoder();
    for (Block block : blocks) {
      coder.bit(contexts, FLAGS, true);
      codePixels(coder, picture, codeBlock(coder, block));
    }
    coder.bit(contexts, FLAGS, false);
    byte[] body = coder.finish();
    return WireFormat.record(WireFormat.MODELLED, body.length).put(body).array();
  }

  void decode(ByteBuffer in, Frame picture, Consumer<Rect> changed)
      throws MalformedPictureException {
    RangeCoder coder = RangeCoder.decoder(in);
    long total = 0;
    for (int count = 1; coder.bit(contexts, FLAGS, false); count++) {
      Block block = codeBlock(coder, new Block(previous, previous));
      total += block.rect.area();
      WireFormat.require(
          total <= MAX_PIXELS && count <= WireFormat.MAX_PATCH_RECTS,
          "A patch's size is out of range.");
      WireFormat.inside(picture, block.rect);
      WireFormat.inside(picture, block.known);
      codePixels(coder, picture, block);
      changed.accept(block.rect);
    }
  }

  private Block codeBlock(RangeCoder coder, Block block) {
    Rect given = block.rect;
    int y = codeField(coder, 0, given.y(), previous.y(), previous.bottom());
    int height = codeField(coder, 1, given.height(), previous.height(), 0);
    int x = codeField(coder, 2, given.x(), previous.x(), 0);
    int width = codeField(coder, 3, given.width(), previous.width(), 0);
    previous = new Rect(x, y, width, height);
    int borders =
        (given.y() - block.known.y()) << 2
            | (block.known.x() < given.x() ? 2 : 0)
            | (block.known.right() > given.right() ? 1 : 0);
    borders = coder.tree(contexts, FLAGS + 32, 5, borders);
    return new Block(
        previous,
        Rect.between(
            x - (borders >> 1 & 1) * SIDE,
            y - Math.min(TOP, borders >> 2),
            x + width + (borders & 1) * SIDE,
            y + height));
  }

  /** Codes a value as equal to {@code same}, as a step up from {@code base}, or by itself. */
  private int codeField(RangeCoder coder, int field, int value, int same, int base) {
    if (coder.bit(contexts, FLAGS + 1 + field, value == same)) {
      return same;
    }
    int stepped = coder.bit(contexts, FLAGS + 1 + FIELDS + field, value >= base) ? 1 : 0;
    int context = (field * 2 + stepped) * RangeCoder.NUMBER_CONTEXTS;
    return stepped * base + coder.number(contexts, context, value - stepped * base);
  }

  /** Codes a copy of the rectangle that has a border, so that no pixel lacks a neighbour. */
  private void codePixels(RangeCoder coder, Frame picture, Block block) {
    Rect rect = block.rect;
    Rect known = block.known;
    int width = rect.width();
    int stride = width + 2 * SIDE;
    if (padded.length < stride * (rect.height() + TOP)) {
      padded = new int[stride * (rect.height() + TOP)];
    }
    int[] pixels = picture.pixels();
    if (known.y() == rect.y()) {
      Arrays.fill(padded, 0, TOP * stride, 0);
    }
    for (int row = 0; row < TOP && known.y() < rect.y(); row++) {
      int from = Math.max(known.y(), rect.y() - TOP + row) * picture.width();
      for (int x = 0; x < stride; x++) {
        int column = Math.max(known.x(), Math.min(known.right() - 1, rect.x() - SIDE + x));
        padded[row * stride + x] = pixels[from + column] & 0xffffff;
      }
    }
    for (int y = 0; y < rect.height(); y++) {
      int start = (TOP + y) * stride + SIDE;
      int from = (rect.y() + y) * picture.width() + rect.x();
      for (int x = -SIDE; x < 0; x++) {
        padded[start + x] =
            known.x() < rect.x() ? pixels[from + x] & 0xffffff : padded[start - stride];
      }
      if (!coder.isDecoding()) {
        copyColours(pixels, from, padded, start, width);
      }
      model.codeRow(coder, padded, stride, start, start + width);
      if (coder.isDecoding()) {
        System.arraycopy(padded, start, pixels, from, width);
      }
      for (int x = width; x < width + SIDE; x++) {
        padded[start + x] =
            known.right() > rect.right() ? pixels[from + x] & 0xffffff : padded[start + width - 1];
      }
    }
  }

  /** Clears the top byte, which some sources set. */
  private static void copyColours(int[] source, int from, int[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      target[to + x] = source[from + x] & 0xffffff;
    }
  }
}
