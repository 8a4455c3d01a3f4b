package org.casement.picture.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.analysis.PhotoSplit;
import org.casement.picture.change.Change;
import org.casement.picture.change.Move;
import org.casement.picture.change.Region;
import org.casement.picture.codec.CacheCopy;
import org.casement.picture.codec.JpegPatches;
import org.casement.picture.codec.ModelledPatches;
import org.casement.picture.codec.Patch;
import org.casement.picture.codec.WireFormat;
import org.casement.picture.history.ViewerPixels.State;
import org.jspecify.annotations.Nullable;

/**
 * Turns changes into records for one viewer. It recalls what the viewer has cached, codes text with
 * a model of all earlier text, and sends photographs as JPEG when exact ones would be late. Later,
 * {@link #refine} replaces those with exact pixels.
 *
 * <p>It belongs to one picture, so nothing that it has learnt survives a pause or a change of
 * source. Times are in milliseconds, and rates in bytes per millisecond.
 */
public final class HistoryEncoder {
  /** Smaller changes, as from typing, bypass the cache. */
  private static final int MIN_CACHED_PIXELS = 4_096;

  /** Up to this size the model codes exact photographs too; larger ones would crowd out glyphs. */
  private static final int MAX_MODELLED_PHOTO_PIXELS = 40_000;

  /**
   * Refinement first waits for this share of the time that it will take. A presenter who is
   * scrolling on then wastes little, and one who has stopped loses little.
   */
  private static final double REFINEMENT_WAIT = 0.25;

  /** The share after a change that has overtaken refinement, when another is likely to follow. */
  private static final double REPEATED_WAIT = 0.5;

  private final Frame picture;
  private final Function<Patch, byte[]> patchEncoder;
  private final long seed;
  private final int cacheRows;
  private final ViewerPixels viewer;
  private final CacheIndex cache;
  private final ModelledPatches model = new ModelledPatches();
  private final PhotoBudget budget = new PhotoBudget();
  private @Nullable JpegPatches jpeg;
  private boolean caching = true;
  private Rect film = Rect.EMPTY;
  private boolean isRough;
  private long refineAt;
  private double refinedBytesPerPixel = 1;

  /**
   * The viewer must already have the whole picture exactly, but for the first change and the video.
   *
   * @param seed keys the hashes of rows, so that nobody can prepare rows that collide
   */
  public HistoryEncoder(
      Frame picture, long cacheBytes, Function<Patch, byte[]> patchEncoder, long seed) {
    this.picture = picture;
    this.patchEncoder = patchEncoder;
    this.seed = seed;
    cacheRows = CacheCopy.rowsWithin(cacheBytes, picture.width());
    viewer = new ViewerPixels(picture.width(), picture.height());
    cache = new CacheIndex(picture.width(), cacheRows, viewer);
  }

  /** Returns the record that must precede all others. */
  public byte[] startRecord() {
    return WireFormat.record(WireFormat.HISTORY, 2).putShort((short) cacheRows).array();
  }

  /** While this is off, changes bypass the cache. */
  public void setCaching(boolean on) {
    caching = on;
  }

  /**
   * Says where a film plays that has no video lane, and how many bytes a frame should take. JPEG
   * then takes the film's flat parts too, because the model is too slow for every frame.
   */
  public void setFilm(Rect area, double frameBytes) {
    film = area;
    budget.limitRoughBytes(area.isEmpty() ? Double.MAX_VALUE : frameBytes);
  }

  /** Returns whether the viewer has any rough pixels. */
  public boolean isRough() {
    return isRough;
  }

  /** Returns when {@link #refine} is next due. */
  public long refineAt() {
    return isRough ? refineAt : Long.MAX_VALUE;
  }

  /**
   * Writes the records for a change's pixels, which follow those for its moves.
   *
   * @param video the rectangle that video shows, which the change does not touch
   */
  public void encode(
      Change change, Rect video, boolean mayBeRough, double rate, long now, Consumer<byte[]> out) {
    Region dirty = change.dirty();
    Region exposed = dirty;
    for (Move move : change.moves()) {
      viewer.move(move);
      // With the unchanged blank rows in it, a scrolled page lies in the cache in one piece.
      exposed = exposed.union(move.uncovered());
    }
    viewer.set(video, State.MISSING);
    dirty.rects().forEach(rect -> viewer.set(rect, State.MISSING));
    List<Strip> strips =
        !caching || dirty.area() < MIN_CACHED_PIXELS
            ? List.of()
            : Strip.covering(exposed, video, picture, seed);
    List<CacheCopy> recalled = cache.recall(strips);
    writeCopies(WireFormat.RECALL, recalled, out);
    Region known = Region.of(recalled.stream().map(copy -> copy.rect(picture.width())).toList());

    PhotoSplit split = PhotoSplit.of(picture, dirty.minus(known).rects(), film);
    int step = mayBeRough && !split.photos().isEmpty() ? budget.step(split, rate, now) : 0;
    writePixels(split, dirty.minus(known), step, out);
    writeCopies(WireFormat.KEEP, cache.keep(strips, recalled), out);

    if (step > 0 || !recalled.isEmpty()) {
      long rough = viewer.rough(Long.MAX_VALUE).area();
      double wait = isRough ? REPEATED_WAIT : REFINEMENT_WAIT;
      isRough = rough > 0;
      refineAt = now + (long) (wait * rough * refinedBytesPerPixel / rate);
    } else {
      isRough = isRough && !viewer.rough(1).isEmpty();
    }
  }

  /** Writes the records that make about {@code bytes} worth of rough pixels exact. */
  public void refine(int bytes, Rect video, Consumer<byte[]> out) {
    Region slice = viewer.rough((long) Math.ceil(bytes / refinedBytesPerPixel));
    PhotoSplit split = PhotoSplit.of(picture, slice.rects());
    int written = writePixels(split, slice, 0, out);
    double perPixel = Math.max(0.3, written / (slice.area() + 1.0));
    refinedBytesPerPixel += (perPixel - refinedBytesPerPixel) / 2;
    isRough = !viewer.rough(1).isEmpty();
    // The rows of a slice are now exact from edge to edge.
    writeCopies(WireFormat.KEEP, cache.refresh(Strip.covering(slice, video, picture, seed)), out);
  }

  /** Returns how many bytes it wrote. */
  private int writePixels(PhotoSplit split, Region whole, int step, Consumer<byte[]> out) {
    if (step == 0 && split.photoPixels() <= MAX_MODELLED_PHOTO_PIXELS) {
      return writeModelled(whole.rects(), out);
    }
    int bytes = 0;
    int maxPixels = step == 0 ? WireFormat.MAX_PATCH_PIXELS : JpegPatches.MAX_PIXELS;
    for (List<Rect> rects : Patch.grouped(split.photos(), maxPixels)) {
      byte[] record =
          step == 0
              ? patchEncoder.apply(new Patch(rects, Rect.EMPTY))
              : jpeg().encode(picture, rects, step);
      out.accept(record);
      bytes += record.length;
      rects.forEach(rect -> viewer.set(rect, step == 0 ? State.EXACT : State.ROUGH));
    }
    budget.sent(split, step, bytes);
    return bytes + writeModelled(split.drawn(), out);
  }

  private int writeModelled(List<Rect> all, Consumer<byte[]> out) {
    int bytes = 0;
    for (List<Rect> rects : Patch.grouped(all, ModelledPatches.MAX_PIXELS)) {
      List<ModelledPatches.Block> blocks = new ArrayList<>();
      for (Rect rect : rects) {
        blocks.add(viewer.withBorder(rect));
        viewer.set(rect, State.EXACT);
      }
      byte[] record = model.encode(picture, blocks);
      out.accept(record);
      bytes += record.length;
    }
    return bytes;
  }

  private static void writeCopies(byte type, List<CacheCopy> copies, Consumer<byte[]> out) {
    for (int from = 0; from < copies.size(); from += CacheCopy.MAX_PER_RECORD) {
      int to = Math.min(copies.size(), from + CacheCopy.MAX_PER_RECORD);
      out.accept(CacheCopy.record(type, copies.subList(from, to)));
    }
  }

  /** Made on first use, because it loads Java's imaging libraries. */
  private JpegPatches jpeg() {
    if (jpeg == null) {
      jpeg = new JpegPatches();
    }
    return jpeg;
  }
}
