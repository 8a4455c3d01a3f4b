package org.casement.picture;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictContentType;
import com.github.luben.zstd.ZstdException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/** Rebuilds the picture from the exact lane's messages. The Java twin of the viewer's decoder. */
final class PictureDecoder {
  /** A spell of video, which shows the part {@code visible}. */
  record Run(Rect visible, int number, VideoLayout layout) {}

  /** The state after a whole update. The picture is whole only until the next message. */
  record Update(
      int serial,
      Frame picture,
      boolean exact,
      List<Rect> changed,
      @Nullable Run run,
      @Nullable Cursor cursor) {}

  private static final int MOST_CHANGED = 16_384;

  /** What updates before the first size leave. */
  static final Frame NO_PICTURE = new Frame(1, 1, new int[1]);

  private final Consumer<Update> listener;
  private final List<Rect> changed = new ArrayList<>();
  private final ByteBuffer header = ByteBuffer.allocate(Wire.HEADER);
  private ByteBuffer body = ByteBuffer.allocate(0);
  private Frame picture = NO_PICTURE;
  private boolean exact;
  private @Nullable Run run;
  private Cursor.@Nullable Shape shape;
  private int @Nullable [] pointer;

  PictureDecoder(Consumer<Update> listener) {
    this.listener = listener;
  }

  boolean isMidUpdate() {
    return !changed.isEmpty();
  }

  void receive(byte[] message) throws MalformedPictureException {
    ByteBuffer in = ByteBuffer.wrap(message);
    while (in.hasRemaining()) {
      if (header.hasRemaining()) {
        if (!fill(header, in)) {
          return;
        }
        int length = header.getInt(1);
        require(length >= 0 && length <= Wire.LARGEST_RECORD, "A record is too long.");
        body = ByteBuffer.allocate(length);
      }
      if (fill(body, in)) {
        try {
          apply(header.clear().get(0), body.flip());
        } catch (BufferUnderflowException e) {
          throw new MalformedPictureException("A record is cut short.");
        }
      }
    }
  }

  private static boolean fill(ByteBuffer target, ByteBuffer in) {
    int count = Math.min(target.remaining(), in.remaining());
    target.put(in.array(), in.position(), count);
    in.position(in.position() + count);
    return !target.hasRemaining();
  }

  private void apply(byte type, ByteBuffer in) throws MalformedPictureException {
    switch (type) {
      case Wire.SIZE -> {
        int width = in.getChar();
        int height = in.getChar();
        require(width > 0 && height > 0 && Wire.fits(width, height), "The size is out of range.");
        picture = new Frame(width, height, new int[width * height]);
        exact = in.get() == 1;
        run = null;
        changed.clear();
      }
      case Wire.MOVE -> {
        var move = new Move(inside(Wire.getRect(in)), in.getShort(), in.getShort());
        inside(move.source());
        move.applyTo(picture.pixels(), picture.width());
        touch(move.target());
      }
      case Wire.PATCH -> patch(in);
      case Wire.VIDEO -> {
        var next =
            new Run(
                Wire.getRect(in),
                in.getInt(),
                new VideoLayout(Wire.getRect(in), in.getChar(), in.getChar(), in.getChar()));
        run = next.visible.isEmpty() ? null : next;
      }
      case Wire.CURSOR ->
          pointer = in.hasRemaining() ? new int[] {in.getShort(), in.getShort()} : null;
      case Wire.CURSOR_SHAPE -> shape = readShape(in);
      case Wire.COMMIT -> {
        Cursor cursor =
            pointer == null || shape == null ? null : new Cursor(pointer[0], pointer[1], shape);
        var update = new Update(in.getInt(), picture, exact, List.copyOf(changed), run, cursor);
        changed.clear();
        listener.accept(update);
      }
      default -> {}
    }
  }

  /** The list stays short, whatever a publisher sends without a commit. */
  private void touch(Rect rect) {
    if (changed.size() >= MOST_CHANGED) {
      changed.clear();
      changed.add(picture.bounds());
    }
    changed.add(rect);
  }

  private static Cursor.Shape readShape(ByteBuffer in) throws MalformedPictureException {
    Rect head = Wire.getRect(in);
    int width = head.x();
    int height = head.y();
    require(
        Math.max(width, height) <= Wire.LONGEST_CURSOR_SIDE
            && in.hasRemaining()
            && in.remaining() == width * height * 4,
        "A cursor's size is wrong.");
    int[] argb = new int[width * height];
    Arrays.setAll(argb, i -> Integer.rotateRight(in.getInt(), 8));
    return new Cursor.Shape(width, height, head.width(), head.height(), argb);
  }

  private void patch(ByteBuffer in) throws MalformedPictureException {
    int filter = Byte.toUnsignedInt(in.get());
    require(filter < PixelFilter.values().length, "A patch has an unknown filter.");
    Rect context = Wire.getRect(in);
    require(context.area() <= Wire.LARGEST_PATCH_PIXELS, "A patch's context is too large.");
    byte[] dictionary =
        PixelFilter.dictionary(picture, context.isEmpty() ? Rect.EMPTY : inside(context));
    int count = in.getChar();
    require(count <= Wire.MOST_PATCH_RECTS, "A patch has too many rectangles.");
    List<Rect> rects = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rects.add(inside(Wire.getRect(in)));
    }
    long total = rects.stream().mapToLong(Rect::area).sum();
    require(total > 0 && total <= Wire.LARGEST_PATCH_PIXELS, "A patch's size is out of range.");
    byte[] packed = new byte[(int) total * 3];
    try (var zstd = new ZstdDecompressCtx()) {
      zstd.loadDict(dictionary, ZstdDictContentType.RAW_CONTENT);
      long length =
          zstd.decompressByteArray(
              packed, 0, packed.length, in.array(), in.position(), in.remaining());
      require(length == packed.length, "A patch does not fill its rectangles.");
    } catch (ZstdException e) {
      throw new MalformedPictureException("A patch does not fill its rectangles.");
    }
    int done = 0;
    for (Rect rect : rects) {
      PixelFilter.values()[filter].unpack(
          packed, done, (int) total, picture.pixels(), picture.width(), rect);
      done += (int) rect.area();
      touch(rect);
    }
  }

  private Rect inside(Rect rect) throws MalformedPictureException {
    boolean sized = !picture.equals(NO_PICTURE);
    require(
        sized && !rect.isEmpty() && picture.bounds().contains(rect),
        "A rectangle is out of bounds.");
    return rect;
  }

  private static void require(boolean holds, String otherwise) throws MalformedPictureException {
    if (!holds) {
      throw new MalformedPictureException(otherwise);
    }
  }
}
