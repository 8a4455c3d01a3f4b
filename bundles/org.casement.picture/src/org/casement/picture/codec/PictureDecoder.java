package org.casement.picture.codec;

import static org.casement.picture.codec.WireFormat.require;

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
import org.casement.picture.change.Move;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds the picture from the exact lane's messages. The browser viewer has a decoder that must
 * give the same results.
 */
public final class PictureDecoder {
  /** A period in which the video lane shows the rectangle {@code visible}. */
  public record Run(Rect visible, int number, VideoLayout layout) {}

  /**
   * The state after a complete update. The next message may overwrite the picture's pixels.
   *
   * @param rough whether some pixels came as JPEG and have not been refined yet
   */
  public record Update(
      int serial,
      Frame picture,
      boolean exact,
      boolean rough,
      List<Rect> changed,
      @Nullable Run run,
      @Nullable Cursor cursor) {}

  private record History(PixelCache cache, ModelledPatches model) {}

  private static final int MAX_CHANGED_RECTS = 16_384;

  /** The picture of any update that arrives before the first size record. */
  public static final Frame NO_PICTURE = new Frame(1, 1, new int[1]);

  private final Consumer<Update> listener;
  private final List<Rect> changed = new ArrayList<>();
  private final ByteBuffer header = ByteBuffer.allocate(WireFormat.HEADER_BYTES);
  private ByteBuffer body = ByteBuffer.allocate(0);
  private Frame picture = NO_PICTURE;
  private boolean exact;
  private boolean rough;
  private @Nullable History history;
  private @Nullable Run run;
  private Cursor.@Nullable Shape shape;
  private int @Nullable [] pointer;
  private int pointerNumber;

  public PictureDecoder(Consumer<Update> listener) {
    this.listener = listener;
  }

  public boolean isMidUpdate() {
    return !changed.isEmpty();
  }

  /** Returns whether the publisher has started a history, which shows that it takes probes. */
  public boolean hasHistory() {
    return history != null;
  }

  public @Nullable Cursor cursor() {
    return pointer == null || shape == null ? null : new Cursor(pointer[0], pointer[1], shape);
  }

  /** Takes a probe that may hold the cursor's position. It cannot show a hidden cursor. */
  public void receiveProbe(byte[] probe) {
    if (probe.length >= 9 && probe[0] == WireFormat.CURSOR_PROBE && pointer != null) {
      moveCursor(ByteBuffer.wrap(probe, 1, 8));
    }
  }

  public void receive(byte[] message) throws MalformedPictureException {
    ByteBuffer in = ByteBuffer.wrap(message);
    while (in.hasRemaining()) {
      if (header.hasRemaining()) {
        if (!fill(header, in)) {
          return;
        }
        int length = header.getInt(1);
        require(length >= 0 && length <= WireFormat.MAX_RECORD_BYTES, "A record is too long.");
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
      case WireFormat.SIZE -> {
        int width = in.getChar();
        int height = in.getChar();
        require(
            width > 0 && height > 0 && WireFormat.fits(width, height), "The size is out of range.");
        picture = new Frame(width, height, new int[width * height]);
        exact = in.get() == 1;
        rough = false;
        history = null;
        run = null;
        changed.clear();
      }
      case WireFormat.MOVE -> {
        var move = new Move(inside(WireFormat.getRect(in)), in.getShort(), in.getShort());
        inside(move.source());
        move.applyTo(picture.pixels(), picture.width());
        touch(move.target());
      }
      case WireFormat.PATCH -> patch(in);
      case WireFormat.VIDEO -> {
        var next =
            new Run(
                WireFormat.getRect(in),
                in.getInt(),
                new VideoLayout(WireFormat.getRect(in), in.getChar(), in.getChar(), in.getChar()));
        run = next.visible.isEmpty() ? null : next;
      }
      case WireFormat.HISTORY -> history = in.hasRemaining() ? startHistory(in.getChar()) : null;
      case WireFormat.RECALL, WireFormat.KEEP -> copy(in, type == WireFormat.KEEP);
      case WireFormat.MODELLED -> history().model.decode(in, picture, this::touch);
      case WireFormat.JPEG -> {
        List<Rect> rects = WireFormat.getRects(in, sized());
        JpegPatches.decode(in, rects, picture);
        rects.forEach(this::touch);
      }
      case WireFormat.ROUGH -> rough = in.get() == 1;
      case WireFormat.CURSOR -> moveCursor(in);
      case WireFormat.CURSOR_SHAPE -> shape = readShape(in);
      case WireFormat.COMMIT -> {
        var update =
            new Update(in.getInt(), picture, exact, rough, List.copyOf(changed), run, cursor());
        changed.clear();
        listener.accept(update);
      }
      default -> {}
    }
  }

  /** A position may come with a number, so that one that a probe has overtaken is ignored. */
  private void moveCursor(ByteBuffer in) {
    int[] position = in.hasRemaining() ? new int[] {in.getShort(), in.getShort()} : null;
    int number = in.remaining() >= 4 ? in.getInt() : pointerNumber;
    if (number - pointerNumber >= 0) {
      pointerNumber = number;
      pointer = position;
    }
  }

  private History startHistory(int cacheRows) throws MalformedPictureException {
    require(
        cacheRows <= CacheCopy.rowsWithin(WireFormat.CACHE_BYTES, sized().width()),
        "The cache is too large.");
    return new History(new PixelCache(picture, cacheRows), new ModelledPatches());
  }

  private History history() throws MalformedPictureException {
    if (history == null) {
      throw new MalformedPictureException("A record needs a history, and none has been started.");
    }
    return history;
  }

  private void copy(ByteBuffer in, boolean keep) throws MalformedPictureException {
    require(in.remaining() <= 8 * CacheCopy.MAX_PER_RECORD, "A record has too many copies.");
    while (in.hasRemaining()) {
      CacheCopy copy = CacheCopy.read(in);
      history().cache.apply(copy, keep);
      if (!keep) {
        touch(copy.rect(picture.width()));
      }
    }
  }

  /**
   * Records a changed rectangle. The list is bounded, however much a publisher sends without a
   * commit.
   */
  private void touch(Rect rect) {
    if (changed.size() >= MAX_CHANGED_RECTS) {
      changed.clear();
      changed.add(picture.bounds());
    }
    changed.add(rect);
  }

  private static Cursor.Shape readShape(ByteBuffer in) throws MalformedPictureException {
    Rect head = WireFormat.getRect(in);
    int width = head.x();
    int height = head.y();
    require(
        Math.max(width, height) <= WireFormat.MAX_CURSOR_SIDE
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
    Rect context = WireFormat.getRect(in);
    require(context.area() <= WireFormat.MAX_PATCH_PIXELS, "A patch's context is too large.");
    byte[] dictionary =
        PixelFilter.dictionary(picture, context.isEmpty() ? Rect.EMPTY : inside(context));
    List<Rect> rects = WireFormat.getRects(in, sized());
    long total = rects.stream().mapToLong(Rect::area).sum();
    require(total > 0 && total <= WireFormat.MAX_PATCH_PIXELS, "A patch's size is out of range.");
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
    return WireFormat.inside(sized(), rect);
  }

  private Frame sized() throws MalformedPictureException {
    require(!picture.equals(NO_PICTURE), "A rectangle is out of bounds.");
    return picture;
  }
}
