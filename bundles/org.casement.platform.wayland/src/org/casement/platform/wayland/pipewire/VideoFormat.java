package org.casement.platform.wayland.pipewire;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.casement.platform.wayland.pipewire.Pod.Property;

/**
 * The format that a stream has settled on, and the parameters with which it is negotiated.
 *
 * @param layout the order of a pixel's bytes, as an {@code spa_video_format}
 */
record VideoFormat(int layout, int width, int height) {
  static final int PARAM_FORMAT = 4;
  static final int RGBX = 7;
  static final int BGRX = 8;
  static final int RGBA = 11;
  static final int BGRA = 12;

  private static final int PARAM_ENUM_FORMAT = 3;
  private static final int PARAM_BUFFERS = 5;
  private static final int PARAM_META = 6;
  private static final int FORMAT_OBJECT = 0x40003;
  private static final int BUFFERS_OBJECT = 0x40004;
  private static final int META_OBJECT = 0x40005;

  private static final Property VIDEO = new Property(1, Pod.id(2));
  private static final Property RAW = new Property(2, Pod.id(1));
  private static final int LAYOUT = 0x20001;
  private static final int SIZE = 0x20003;
  private static final int MAX_SIDE = 16_384;

  private static final int BUFFER_COUNT = 1;
  private static final int BUFFER_DATA_TYPE = 6;

  /**
   * Returns the formats to offer, the best first. They name no modifier, so the compositor uses
   * plain memory and not the GPU's.
   *
   * @param wanted the size for a virtual monitor, which some desktops cannot grant
   */
  static List<Pod> offers(Optional<Rect> wanted) {
    Pod anySize =
        Pod.range(
            Pod.rectangle(1920, 1080), Pod.rectangle(1, 1), Pod.rectangle(MAX_SIDE, MAX_SIDE));
    return Stream.concat(
            wanted.map(size -> Pod.rectangle(size.width(), size.height())).stream(),
            Stream.of(anySize))
        .map(
            size ->
                Pod.object(
                    FORMAT_OBJECT,
                    PARAM_ENUM_FORMAT,
                    VIDEO,
                    RAW,
                    new Property(LAYOUT, Pod.anyId(BGRX, BGRA, RGBX, RGBA)),
                    new Property(SIZE, size)))
        .toList();
  }

  /** Returns what to ask of the buffers, once the format is known. */
  static List<Pod> bufferParams() {
    int region = SpaBuffer.REGION_BYTES;
    return List.of(
        Pod.object(
            BUFFERS_OBJECT,
            PARAM_BUFFERS,
            new Property(BUFFER_COUNT, range(8, 2, 16)),
            new Property(BUFFER_DATA_TYPE, Pod.flags(1 << SpaBuffer.MEMFD))),
        meta(SpaBuffer.HEADER, Pod.integer(SpaBuffer.HEADER_BYTES)),
        meta(SpaBuffer.CROP, Pod.integer(region)),
        meta(SpaBuffer.DAMAGE, range(16 * region, region, 64 * region)),
        meta(SpaBuffer.CURSOR, range(cursorBytes(256), cursorBytes(1), cursorBytes(1024))));
  }

  static Optional<VideoFormat> parse(Pod format) {
    Optional<int[]> size = format.member(SIZE).filter(words -> words.length == 2);
    return format
        .member(LAYOUT)
        .filter(words -> words.length == 1)
        .flatMap(layout -> size.map(words -> new VideoFormat(layout[0], words[0], words[1])));
  }

  /** Returns whether red and blue must change places, for a pixel to read as 0xRRGGBB. */
  static boolean startsWithRed(int layout) {
    return layout == RGBX || layout == RGBA;
  }

  static int swapRedAndBlue(int pixel) {
    return (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16);
  }

  Rect bounds() {
    return new Rect(0, 0, width, height);
  }

  private static Pod meta(int type, Pod bytes) {
    return Pod.object(
        META_OBJECT, PARAM_META, new Property(1, Pod.id(type)), new Property(2, bytes));
  }

  private static Pod range(int preferred, int least, int most) {
    return Pod.range(Pod.integer(preferred), Pod.integer(least), Pod.integer(most));
  }

  private static int cursorBytes(int side) {
    return CursorReader.HEADERS_BYTES + 4 * side * side;
  }
}
